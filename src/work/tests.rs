use super::*;

fn spender(steps: usize) -> WorkResult<usize> {
    for _ in 0..steps {
        spend(1);
        check()?;
    }
    Ok(steps)
}

#[test]
fn parallel_results_keep_their_order_even_when_jobs_share_out_again() {
    let numbers: Vec<usize> = (0..1000).collect();
    let doubled = |&number: &usize| Ok(parallel_map(None, &[number, number], |&n| Ok(n))?.iter().sum());
    assert_eq!(parallel_map(Some("adding"), &numbers, doubled), Ok((0..2000).step_by(2).collect::<Vec<_>>()));
}

#[test]
fn cancelling_stops_the_helpers_and_is_not_remembered() {
    let (monitor, lazy) = (Monitor::default(), Lazy::default());
    monitor.attach();
    let endless = |&number: &usize| -> WorkResult<()> {
        if number == 0 {
            monitor.cancel();
        }
        loop {
            check()?;
        }
    };
    assert_eq!(lazy.get(|| parallel_map(None, &[0, 1, 2], endless)), Err(Halt::Cancelled));
    Monitor::default().attach();
    assert_eq!(lazy.get(|| parallel_map(None, &[1, 2], |_| check())).unwrap().len(), 2);
}

#[test]
fn an_attempt_ends_with_its_allowance_and_charges_the_one_around_it() {
    assert_eq!(within(10, || spender(9)), Ok(Some(9)));
    assert_eq!(within(10, || spender(11)), Ok(None));
    assert_eq!(within(10, || within(4, || spender(5))), Ok(Some(None)));
    assert_eq!(within(10, || within(4, || spender(5)).and_then(|_| spender(7))), Ok(None));
    assert_eq!(within(3, || within(10, || spender(5))), Ok(None));
    assert_eq!(within(10, abandon_attempt), Ok(None));
    assert_eq!(abandon_attempt().and_then(|()| spender(100)), Ok(100));
}

#[test]
fn the_shared_sort_is_the_standard_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 0..60 {
        let items: Vec<(u8, usize)> = (0..length).map(|place| (rng.u8(..10), place)).collect();
        let [mut expected, mut by_key, mut by_comparison] = [items.clone(), items.clone(), items];
        expected.sort_by_key(|item| item.0);
        by_key.shared_sort_by_key(|item| item.0);
        by_comparison.shared_sort_by(|first, second| first.0.cmp(&second.0));
        assert_eq!([&by_key, &by_comparison], [&expected; 2]);
    }
}

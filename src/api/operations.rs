//! New modules from old. On a grid of grades each is taken on that finite grid.

use std::fmt::Display;

use super::build::element;
use super::{Error, Module};
use crate::analysis::ModuleOperation;
use crate::format::Names;

impl Module {
    /// The dual module, on the opposite poset with the same names.
    ///
    /// ```
    /// let dual = intmult_tui::Module::parse("poset: {chain: 2}\nmaps: {1 -> 2: [[1, 2]]}")?.dual()?;
    /// assert_eq!(dual.map(2, 1)?, [["1"], ["2"]]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn dual(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::Dual)
    }

    /// The Auslander–Reiten translate τ = D Tr. Projective summands are lost.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nintervals: ['[1,2]']")?;
    /// assert_eq!(module.tau()?.multiplicity("[2,3]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn tau(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::Tau)
    }

    /// τ⁻¹ = Tr D. Injective summands are lost.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nintervals: ['[2,3]']")?;
    /// assert_eq!(module.tau_inverse()?.multiplicity("[1,2]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn tau_inverse(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::TauInverse)
    }

    /// The kernel of the projective cover.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nintervals: ['[1,1]']")?;
    /// assert_eq!(module.syzygy()?.multiplicity("[2,3]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn syzygy(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::Syzygy)
    }

    /// The cokernel of the injective hull.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nintervals: ['[3,3]']")?;
    /// assert_eq!(module.cosyzygy()?.multiplicity("[1,2]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn cosyzygy(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::Cosyzygy)
    }

    /// The submodule of all that comes from lower elements.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nintervals: ['[1,3]']")?;
    /// assert_eq!(module.radical()?.multiplicity("[2,3]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn radical(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::Radical)
    }

    /// The quotient by the radical.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nintervals: ['[1,3]']")?;
    /// assert_eq!(module.top()?.multiplicity("[1,1]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn top(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::Top)
    }

    /// The submodule of all that every arrow kills.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nintervals: ['[1,3]']")?;
    /// assert_eq!(module.socle()?.multiplicity("[3,3]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn socle(&self) -> Result<Module, Error> {
        self.apply(ModuleOperation::Socle)
    }

    /// The direct sum. Elements are matched by name, and grades by value. It is an error if the posets or the
    /// fields differ.
    ///
    /// ```
    /// let module = intmult_tui::Module::open("examples/d4.yaml")?;
    /// assert_eq!(module.direct_sum(&module)?.multiplicity("[{1,4},3]")?, 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn direct_sum(&self, other: &Module) -> Result<Module, Error> {
        self.0
            .direct_sum(&other.0)
            .map_err(Error::halted)?
            .map(Module::of_analysis)
            .map_err(Error::incomparable)
    }

    /// The module on these elements alone, which keep their names and their order.
    ///
    /// ```
    /// let module = intmult_tui::Module::open("examples/d4.yaml")?;
    /// assert_eq!(module.restrict(&[1, 3])?.multiplicity("[1,3]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn restrict<N: Display>(&self, elements: &[N]) -> Result<Module, Error> {
        if elements.is_empty() {
            return Err(Error::invalid("a poset needs an element"));
        }
        let names = Names::new(self.0.poset());
        let points = elements.iter().map(|name| element(&names, name)).collect::<Result<_, _>>()?;
        self.apply(ModuleOperation::Restrict(points))
    }

    /// The same module in random bases, which the `seed` determines.
    ///
    /// ```
    /// let module = intmult_tui::Module::open("examples/d4.yaml")?;
    /// assert!(module.scramble(7)?.is_isomorphic_to(&module)?);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn scramble(&self, seed: u64) -> Result<Module, Error> {
        self.apply(ModuleOperation::Scramble(seed))
    }

    /// The text of a module file, which [`Module::parse`] and the program read.
    ///
    /// ```
    /// let module = intmult_tui::Module::open("examples/d4.yaml")?;
    /// assert!(intmult_tui::Module::parse(&module.to_yaml()?)?.is_isomorphic_to(&module)?);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn to_yaml(&self) -> Result<String, Error> {
        self.0.module_file().map_err(Error::halted)
    }

    fn apply(&self, operation: ModuleOperation) -> Result<Module, Error> {
        self.0.apply(&operation).map(Module::of_analysis).map_err(Error::halted)
    }
}

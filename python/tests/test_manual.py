"""Runs the examples of the manual, of the README and of the docstrings."""

import doctest
import re

import intmult
import intmult._building


def test_the_page_prints_what_is_shown(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pages = [(root / name).read_text(encoding="utf-8") for name in ("docs/python.md", "README.md")]
    blocks = re.findall(r"```pycon\n(.*?)```", "".join(pages), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "docs/python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted > 30) == (0, True)


def test_the_docstrings_print_what_is_shown():
    for module in (intmult, intmult._building):
        failed, attempted = doctest.testmod(module)
        assert (failed, attempted > 0) == (0, True)


def test_every_public_name_has_a_docstring():
    for name in intmult.__all__:
        assert getattr(intmult, name).__doc__, name
    for own in (intmult.Module, intmult.Summand):
        for name, member in vars(own).items():
            assert name.startswith("_") or member.__doc__, name


def test_the_declared_flags_are_those_that_are_taken():
    from intmult._flags import Flags, checked

    assert set(Flags.__annotations__) == {*checked({}), "no_header"}

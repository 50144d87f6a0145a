"""Decorators for compiled code. See `compiling` for when it is compiled."""

import sys
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar

import numba
from llvmlite import binding
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from berthplanner.solve.compiled.compiling import CHECKS_BOUNDS, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# This step of LLVM's copies a loop for each bounds check in it, which takes many minutes on the larger kernels.
binding.set_option("", "-simple-loop-unswitch-inject-invariant-conditions=false")


class _LinkOnlyLibrary(JITCodeLibrary):
    """Leaves optimising and machine code to the entry point that links it in.

    numba would do both for every kernel together with all that it calls, which takes several times as
    long. This leans on numba's internals, and is why its version is capped.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        return SimpleNamespace(set_env=lambda *_: None)


class _LinkOnlyCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _LinkOnlyLibrary(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


_OPTIONS = {"nogil": True, "boundscheck": CHECKS_BOUNDS, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER = {"no_cpython_wrapper": True, "_nrt": False, "pipeline_class": _LinkOnlyCompiler, **_OPTIONS}


def kernel(function: Function) -> Function:
    """Called only from compiled code. It cannot allocate or return arrays, and counts no references."""
    return numba.njit(**_INNER)(function)


def inlined(function: Function) -> Function:
    """A small `kernel` that is copied into its callers."""
    return numba.njit(forceinline=True, **_INNER)(function)


def entry_point(function: Function) -> Function:
    """Called from Python, and cached on disk together with all that it calls."""
    numba.config.CACHE_DIR = str(cache_folder(str(sys.modules[function.__module__].__package__)))
    return numba.njit(cache=True, _nrt=True, **_OPTIONS)(function)

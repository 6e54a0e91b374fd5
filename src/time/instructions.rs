//! Chooses vector instructions at run time.

#![allow(unsafe_code)]

use super::registers::{self, Registers};

/// Work that is compiled once for each kind of [`Registers`].
pub(crate) trait VectorKernel {
    type Output;

    fn run<R: Registers>(self) -> Self::Output;
}

/// Instructions that this processor has. Only [`Self::best`] names more than the baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instructions(Level);

#[derive(Clone, Copy, Debug)]
enum Level {
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// What the crate was built for: SSE2 on x86-64, NEON on 64-bit ARM.
    pub const BASELINE: Self = Self(Level::Baseline);

    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx512f") && has!("avx512dq") && has!("avx512vl") {
                return Self(Level::Avx512);
            }
            if has!("avx2") {
                return Self(Level::Avx2);
            }
        }
        Self::BASELINE
    }

    /// Runs `work` as compiled for these instructions, which holds for all that is inlined into
    /// it. The source is the same and Rust never fuses or reorders arithmetic, so the result is
    /// too.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Baseline => on_baseline(work),
            // SAFETY: `best` found that the processor has it.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { on_avx2(work) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { on_avx512(work) },
        }
    }

    /// As [`Self::run`], for work that names the registers.
    pub fn run_kernel<K: VectorKernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Level::Baseline => kernel.run::<registers::Baseline>(),
            // SAFETY: `best` found that the processor has it.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe {
                on_avx2(
                    #[inline(always)]
                    || kernel.run::<registers::Avx2>(),
                )
            },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe {
                on_avx512(
                    #[inline(always)]
                    || kernel.run::<registers::Avx512>(),
                )
            },
        }
    }
}

#[inline(never)]
fn on_baseline<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn on_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq,avx512vl")]
fn on_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

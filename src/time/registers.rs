//! Sixteen floats in each kind of vector register.
//!
//! Plain loops over the lanes run as fast, but in a kernel that holds many vectors they take a
//! minute to compile. All kinds round as scalars do, so they give one result.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::mem::transmute;

use wide::f32x4;

/// Only [`super::Instructions::run_kernel`] hands out these types, and only
/// those that the processor has.
pub(crate) trait Registers: Copy {
    fn new(values: [f32; 16]) -> Self;
    fn values(self) -> [f32; 16];
    fn splat(value: f32) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// A mask: all bits set in the lanes where it is above `other`, and none in the rest.
    fn above(self, other: Self) -> Self;
    fn and(self, mask: Self) -> Self;
    fn is_anywhere_above(self, other: Self) -> bool;
}

/// Each expression works on the registers `$a` and `$b`, and is repeated for every `$part`.
macro_rules! registers {
    ($name:ident($register:ty), $parts:tt, |$a:ident, $b:ident| {
        splat: $splat:expr, is_above: $is_above:expr, $($method:ident: $value:expr,)+
    }) => {
        #[derive(Clone, Copy)]
        #[repr(C, align(64))]
        pub(super) struct $name([$register; 64 / size_of::<$register>()]);

        #[allow(unused_unsafe)]
        impl Registers for $name {
            #[inline(always)]
            fn new(values: [f32; 16]) -> Self {
                // SAFETY: both are sixteen floats.
                unsafe { transmute::<[f32; 16], Self>(values) }
            }

            #[inline(always)]
            fn values(self) -> [f32; 16] {
                // SAFETY: both are sixteen floats.
                unsafe { transmute::<Self, [f32; 16]>(self) }
            }

            #[inline(always)]
            fn splat($a: f32) -> Self {
                // SAFETY: the processor has the instructions of a type that is in use.
                Self([unsafe { $splat }; _])
            }

            #[inline(always)]
            fn is_anywhere_above(self, other: Self) -> bool {
                registers!(@each $parts, self, other, $a, $b, $is_above) != [false; _]
            }

            $(#[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(registers!(@each $parts, self, other, $a, $b, $value))
            })+
        }
    };
    (@each [$($part:tt),+], $one:ident, $other:ident, $a:ident, $b:ident, $value:expr) => {
        [$({
            let ($a, $b) = ($one.0[$part], $other.0[$part]);
            // SAFETY: the processor has the instructions of a type that is in use.
            unsafe { $value }
        }),+]
    };
}

registers!(Baseline(f32x4), [0, 1, 2, 3], |a, b| {
    splat: f32x4::splat(a),
    is_above: a.simd_gt(b).any(),
    add: a + b,
    sub: a - b,
    mul: a * b,
    max: a.fast_max(b),
    above: a.simd_gt(b),
    and: a & b,
});

#[cfg(target_arch = "x86_64")]
registers!(Avx2(__m256), [0, 1], |a, b| {
    splat: _mm256_set1_ps(a),
    is_above: _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_GT_OQ>(a, b)) != 0,
    add: _mm256_add_ps(a, b),
    sub: _mm256_sub_ps(a, b),
    mul: _mm256_mul_ps(a, b),
    max: _mm256_max_ps(a, b),
    above: _mm256_cmp_ps::<_CMP_GT_OQ>(a, b),
    and: _mm256_and_ps(a, b),
});

#[cfg(target_arch = "x86_64")]
registers!(Avx512(__m512), [0], |a, b| {
    splat: _mm512_set1_ps(a),
    is_above: _mm512_cmp_ps_mask::<_CMP_GT_OQ>(a, b) != 0,
    add: _mm512_add_ps(a, b),
    sub: _mm512_sub_ps(a, b),
    mul: _mm512_mul_ps(a, b),
    max: _mm512_max_ps(a, b),
    above: _mm512_castsi512_ps(_mm512_movm_epi32(_mm512_cmp_ps_mask::<_CMP_GT_OQ>(a, b))),
    and: _mm512_and_ps(a, b),
});

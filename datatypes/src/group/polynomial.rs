//! Polynomials with exact rational coefficients.
//!
//! The terms are sorted by their variables, no two have the same ones, and none is zero. Each polynomial
//! therefore has one representation, and the derived equality is equality as functions.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use smallvec::SmallVec;

/// An unknown data value, numbered from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(usize);

impl Variable {
    /// The variable with this number.
    pub const fn new(index: usize) -> Self {
        Self(index)
    }

    /// Its number, which is also its place in a witness.
    pub const fn index(self) -> usize {
        self.0
    }
}

/// A product of variables, sorted, with a variable repeated for each of its powers.
type Factors = SmallVec<[Variable; 2]>;

/// A sum of products of variables. The default is zero.
///
/// ```
/// use sroiq_datatypes::{BigRational, Polynomial, Variable};
///
/// let x = Polynomial::variable(Variable::new(0));
/// let one = Polynomial::constant(BigRational::from_integer(1.into()));
/// assert_eq!((&x + &one) * (&x - &one), &x * &x - one);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    terms: Vec<(Factors, BigRational)>,
}

impl Polynomial {
    /// The polynomial that is `value` everywhere.
    pub fn constant(value: BigRational) -> Self {
        Self::sum(vec![(Factors::new(), value)])
    }

    /// The polynomial that is just `variable`.
    pub fn variable(variable: Variable) -> Self {
        Self { terms: vec![(Factors::from_slice(&[variable]), BigRational::one())] }
    }

    fn sum(mut terms: Vec<(Factors, BigRational)>) -> Self {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self { terms }
    }

    /// Each term's coefficient, never zero, and its variables in order: `3·x²·y` is `(3, [x, x, y])`.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = (&BigRational, &[Variable])> {
        self.terms.iter().map(|(factors, coefficient)| (coefficient, factors.as_slice()))
    }

    /// How many monomials there are.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The most factors in one monomial: at most 1 if the polynomial is linear.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|(factors, _)| factors.len()).max().unwrap_or(0)
    }

    /// The variables that the value depends on, in order and once each.
    pub fn variables(&self) -> Vec<Variable> {
        let mut variables: Vec<_> = self.terms.iter().flat_map(|(factors, _)| factors).copied().collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// The value, if it depends on no variable.
    pub fn as_constant(&self) -> Option<BigRational> {
        match self.terms.as_slice() {
            [] => Some(BigRational::zero()),
            [(factors, value)] if factors.is_empty() => Some(value.clone()),
            _ => None,
        }
    }

    /// `(x, slope, offset)` if this is `slope·x + offset`. The slope is not zero.
    pub fn as_linear_in_one(&self) -> Option<(Variable, BigRational, BigRational)> {
        let (offset, (factors, slope)) = match self.terms.as_slice() {
            [term] => (None, term),
            [(none, offset), term] if none.is_empty() => (Some(offset), term),
            _ => return None,
        };
        let &[variable] = factors.as_slice() else { return None };
        Some((variable, slope.clone(), offset.map_or_else(BigRational::zero, Clone::clone)))
    }

    /// Replaces all variables at once.
    #[must_use]
    pub fn substitute(&self, replacement: impl Fn(Variable) -> Polynomial) -> Self {
        let product = |(factors, coefficient): &(Factors, BigRational)| {
            let start = Self::constant(coefficient.clone());
            factors.iter().fold(start, |product, &factor| product * replacement(factor)).terms
        };
        Self::sum(self.terms.iter().flat_map(product).collect())
    }

    /// The exact value at a point.
    pub fn evaluate(&self, value: impl Fn(Variable) -> BigRational) -> BigRational {
        self.evaluate_in_words(&value).unwrap_or_else(|| {
            // Reducing is the dear part of rational arithmetic, so it is done once a term.
            let term = |(factors, coefficient): &(Factors, BigRational)| {
                let (mut above, mut below): (BigInt, BigInt) = coefficient.clone().into();
                for &factor in factors {
                    let factor = value(factor);
                    above *= factor.numer();
                    below *= factor.denom();
                }
                BigRational::new(above, below)
            };
            self.terms.iter().map(term).sum()
        })
    }

    /// The same in machine words, or `None` if they overflow.
    fn evaluate_in_words(&self, value: &impl Fn(Variable) -> BigRational) -> Option<BigRational> {
        let words = |number: &BigRational| number.numer().to_i128().zip(number.denom().to_i128());
        let (mut numerator, mut denominator) = (0_i128, 1_i128);
        for (factors, coefficient) in &self.terms {
            let (mut above, mut below) = words(coefficient)?;
            for &factor in factors {
                let factor = words(&value(factor))?;
                (above, below) = (above.checked_mul(factor.0)?, below.checked_mul(factor.1)?);
            }
            numerator = numerator.checked_mul(below)?.checked_add(above.checked_mul(denominator)?)?;
            denominator = denominator.checked_mul(below)?;
        }
        let common = numerator.checked_abs()?.gcd(&denominator);
        Some(BigRational::new_raw((numerator / common).into(), (denominator / common).into()))
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        Polynomial::sum(self.terms.iter().chain(&other.terms).cloned().collect())
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut terms = Vec::new();
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                let mut factors: Factors = left.iter().chain(right).copied().collect();
                factors.sort_unstable();
                terms.push((factors, a * b));
            }
        }
        Polynomial::sum(terms)
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        Self { terms: self.terms.into_iter().map(|(factors, coefficient)| (factors, -coefficient)).collect() }
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        -self.clone()
    }
}

/// Extends an operator on two references to owned operands.
macro_rules! by_value {
    ($($operator:ident $method:ident),*) => {$(
        by_value!(@one $operator $method: Polynomial, Polynomial);
        by_value!(@one $operator $method: Polynomial, &Polynomial);
        by_value!(@one $operator $method: &Polynomial, Polynomial);
    )*};
    (@one $operator:ident $method:ident: $left:ty, $right:ty) => {
        impl $operator<$right> for $left {
            type Output = Polynomial;

            fn $method(self, other: $right) -> Polynomial {
                <&Polynomial as $operator<&Polynomial>>::$method(&self, &other)
            }
        }
    };
}

by_value!(Add add, Sub sub, Mul mul);

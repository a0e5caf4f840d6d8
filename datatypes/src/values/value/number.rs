//! Rational numbers: the one value space of `owl:real`, `owl:rational`, decimals and integers.
//!
//! A number is in lowest terms with a positive denominator, and is `Small` whenever it fits, so each
//! has one representation and the derived equality is identity.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::NumberKind;

/// So many decimal digits always fit an `i64`.
const SMALL_DIGITS: usize = 18;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Number {
    Small { numerator: i64, denominator: i64 },
    Big(Box<BigRational>),
}

impl Number {
    pub(crate) fn integer(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(numerator) => Self::Small { numerator, denominator: 1 },
            Err(_) => Self::from_big(BigInt::from(value).into()),
        }
    }

    pub(crate) fn from_big(value: BigRational) -> Self {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(numerator), Some(denominator)) => Self::Small { numerator, denominator },
            _ => Self::Big(Box::new(value)),
        }
    }

    pub(crate) fn to_big(&self) -> BigRational {
        match self {
            Self::Small { numerator, denominator } => {
                BigRational::new_raw((*numerator).into(), (*denominator).into())
            }
            Self::Big(value) => (**value).clone(),
        }
    }

    /// Reads `-12`.
    pub(crate) fn parse_integer(lexical: &str) -> Option<Self> {
        if lexical.contains('.') { None } else { Self::parse_decimal(lexical) }
    }

    /// Reads `-12`, `1.5`, `1.` or `.5`.
    pub(crate) fn parse_decimal(lexical: &str) -> Option<Self> {
        let (negative, whole, fraction) = split_decimal(lexical)?;
        let fraction = fraction.trim_end_matches('0');
        let sign = if negative { -1 } else { 1 };
        let digits = whole.bytes().chain(fraction.bytes()).map(|digit| digit - b'0');
        if whole.len() + fraction.len() <= SMALL_DIGITS {
            let numerator = digits.fold(0, |sum, digit| sum * 10 + i64::from(digit));
            let denominator = 10_i64.pow(fraction.len() as u32);
            let common = numerator.gcd(&denominator);
            return Some(Self::Small {
                numerator: sign * numerator / common,
                denominator: denominator / common,
            });
        }
        let numerator =
            BigInt::from_radix_be(num_bigint::Sign::Plus, &digits.collect::<Vec<_>>(), 10)? * sign;
        Some(Self::from_big(match fraction.len() {
            0 => numerator.into(),
            places => BigRational::new(numerator, BigInt::from(10).pow(places)),
        }))
    }

    /// Reads a decimal with an optional exponent, such as `1e-07`.
    pub(crate) fn parse_scientific(lexical: &str) -> Option<Self> {
        let (mantissa, exponent) = lexical.split_once(['e', 'E']).unwrap_or((lexical, "0"));
        // A short numeral must not stand for a huge number.
        let exponent = exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= 4000)?;
        let scale = Pow::pow(BigRational::from(BigInt::from(10)), exponent);
        Some(Self::from_big(Self::parse_decimal(mantissa)?.to_big() * scale))
    }

    /// Reads `-1/3`. A lone integer is taken too, since its meaning is plain.
    pub(crate) fn parse_rational(lexical: &str) -> Option<Self> {
        let Some((numerator, denominator)) = lexical.split_once('/') else {
            return Self::parse_integer(lexical);
        };
        let numerator = Self::parse_integer(numerator)?;
        let denominator = Self::parse_integer(denominator).filter(|d| *d > Self::integer(0))?;
        Some(Self::from_big(numerator.to_big() / denominator.to_big()))
    }

    pub(crate) fn kind(&self) -> NumberKind {
        if self.is_integer() {
            NumberKind::Integer
        } else if self.is_decimal() {
            NumberKind::Fraction
        } else {
            NumberKind::Ratio
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        match self {
            Self::Small { denominator, .. } => *denominator == 1,
            Self::Big(value) => value.is_integer(),
        }
    }

    /// Whether the decimal expansion ends: the denominator has no factor but 2 and 5.
    pub(crate) fn is_decimal(&self) -> bool {
        match self {
            Self::Small { denominator, .. } => {
                let mut rest = denominator >> denominator.trailing_zeros();
                while rest % 5 == 0 {
                    rest /= 5;
                }
                rest == 1
            }
            Self::Big(value) => {
                let mut rest = value.denom() >> value.denom().trailing_zeros().unwrap_or(0);
                while (&rest % 5_u8).is_zero() {
                    rest /= 5_u8;
                }
                rest.is_one()
            }
        }
    }
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Self {
        Self::from_big(value.into())
    }
}

/// Writes `-12`, `1.5` or `1/3`.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let value = self.to_big();
        if self.kind() != NumberKind::Fraction {
            return write!(out, "{value}");
        }
        // The denominator has fewer factors 2 or 5 than it has bits.
        let places = value.denom().bits() as usize;
        let digits = (value.numer().abs() * BigInt::from(10).pow(places) / value.denom()).to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if value.is_negative() { "-" } else { "" };
        write!(out, "{sign}{whole}.{}", fraction.trim_end_matches('0'))
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (
                &Self::Small { numerator: a, denominator: b },
                &Self::Small { numerator: c, denominator: d },
            ) => (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))),
            _ => {
                let (this, other) = (self.to_big(), other.to_big());
                (this.numer() * other.denom()).cmp(&(other.numer() * this.denom()))
            }
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Whether a decimal numeral is negative, and its digits before and after the point.
pub(crate) fn split_decimal(lexical: &str) -> Option<(bool, &str, &str)> {
    let unsigned = lexical.strip_prefix(['+', '-']).unwrap_or(lexical);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let valid = all_digits(whole) && all_digits(fraction) && whole.len() + fraction.len() > 0;
    valid.then(|| (lexical.starts_with('-'), whole, fraction))
}

pub(crate) fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

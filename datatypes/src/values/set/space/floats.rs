//! Floats and doubles as ranges of integers.
//!
//! The *rank* of a value counts from `0` at rank 0 up to `INF`, and from `-0` at rank -1 down to `-INF`.
//! NaN has the rank after `INF`, and no bound reaches it.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::numbers;
use super::steps::{Cut, Interval};
use crate::values::set::Count;
use crate::values::value::{NumberKind, Value};

/// Both formats have every whole number up to here.
const WHOLE: f64 = 16_777_216.0;

/// Values of either format are passed as `f64`, which holds them exactly.
#[derive(Clone, Copy)]
pub(crate) enum Format {
    Float,
    Double,
}

impl Format {
    pub(crate) fn of(kind: NumberKind) -> Option<Self> {
        match kind {
            NumberKind::Float => Some(Self::Float),
            NumberKind::Double => Some(Self::Double),
            _ => None,
        }
    }

    /// The rank of the nearest value.
    pub(crate) fn rank(self, number: f64) -> i128 {
        if number.is_nan() {
            return self.infinity() + 1;
        }
        let magnitude = match self {
            Self::Float => (number.abs() as f32).to_bits().into(),
            Self::Double => number.abs().to_bits().into(),
        };
        if number.is_sign_negative() { -1 - magnitude } else { magnitude }
    }

    fn infinity(self) -> i128 {
        self.rank(f64::INFINITY)
    }

    pub(crate) fn at(self, rank: i128) -> f64 {
        match self {
            _ if rank < 0 => -self.at(-1 - rank),
            Self::Float => f32::from_bits(rank as u32).into(),
            Self::Double => f64::from_bits(rank as u64),
        }
    }

    fn value(self, number: f64) -> Value {
        match self {
            Self::Float => Value::from_f32(number as f32),
            Self::Double => Value::from_f64(number),
        }
    }

    /// The nearest value, as if the number had been written as a literal of this format.
    pub(crate) fn round(self, number: &BigRational) -> f64 {
        let double = number.to_f64().unwrap_or(f64::NAN);
        // Rounding twice can err, unless an inexact first step ends on an odd digit.
        let odd = match BigRational::from_float(double).map(|rounded| rounded.cmp(number)) {
            Some(Ordering::Less) if double.to_bits() & 1 == 0 => double.next_up(),
            Some(Ordering::Greater) if double.to_bits() & 1 == 0 => double.next_down(),
            _ => double,
        };
        match self {
            Self::Float => (odd as f32).into(),
            Self::Double => double,
        }
    }

    fn all(self) -> Interval {
        Interval::between(-1 - self.infinity(), self.infinity() + 1)
    }

    pub(crate) fn finite(self) -> Interval {
        Interval::between(-self.infinity(), self.infinity() - 1)
    }

    /// The ranks on one side of a value. The two zeros are equal here.
    pub(crate) fn beyond(self, bound: f64, side: Ordering, inclusive: bool) -> Interval {
        let rank = self.rank(bound);
        let (first, last) = if matches!(rank, -1 | 0) { (-1, 0) } else { (rank, rank) };
        match side {
            _ if bound.is_nan() => Interval::between(1, 0),
            Ordering::Greater => Interval::between(if inclusive { first } else { last + 1 }, self.infinity()),
            _ => Interval::between(-1 - self.infinity(), if inclusive { last } else { first - 1 }),
        }
    }

    /// The ranks of the finite values that lie, unrounded, in an interval of reals.
    pub(crate) fn within(self, reals: &Interval) -> Interval {
        let side = |cut: &Cut, side: Ordering| {
            let bound = cut.at.to_big();
            let nearest = self.round(&bound);
            let overflow = if nearest > 0.0 { Ordering::Greater } else { Ordering::Less };
            let inclusive = match BigRational::from_float(nearest).map_or(overflow, |exact| exact.cmp(&bound))
            {
                Ordering::Equal => cut.after == side.is_lt(),
                error => error == side,
            };
            self.beyond(nearest, side, inclusive)
        };
        let lower = reals.lower.iter().map(|cut| side(cut, Ordering::Greater));
        let upper = reals.upper.iter().map(|cut| side(cut, Ordering::Less));
        lower.chain(upper).fold(self.finite(), |ranks, side| ranks.meet(&side))
    }
}

pub(crate) fn count(format: Format, interval: &Interval) -> Count {
    numbers::count_integers(&interval.meet(&format.all()))
}

/// Small whole numbers first, since the ranks next to zero make poor examples.
pub(crate) fn members(format: Format, interval: &Interval) -> impl Iterator<Item = Value> + use<> {
    let small = interval.meet(&Interval::between(format.rank(-WHOLE), format.rank(WHOLE)));
    let number_at = move |rank: num_bigint::BigInt| Some(format.at(rank.to_i128()?));
    let whole = match small.integers() {
        (Some(least), Some(most)) if least <= most => number_at(least).zip(number_at(most)),
        _ => None,
    };
    let whole = whole.map_or(Interval::between(1, 0), |(least, most)| {
        Interval::between(least.ceil() as i128, most.floor() as i128)
    });
    let whole = numbers::integers(&whole).filter_map(|number| number.to_f64());
    let whole = whole.filter(move |&number| {
        let rank = format.rank(number);
        !small.meet(&Interval::between(rank, rank)).is_empty()
    });
    let others = numbers::integers(&interval.meet(&format.all())).filter_map(number_at).filter(|number| {
        number.fract() != 0.0 || number.abs() > WHOLE || number.to_bits() == (-0.0_f64).to_bits()
    });
    whole.chain(others).map(move |number| format.value(number))
}

//! A model of the relaxation in exact numbers, and whether it is a witness.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use sroiq_syntax::Stop;
use z3::Model;
use z3::ast::Real;

use super::encode::{Encoding, Space, Unknown};
use super::session::is_true;
use crate::group::arithmetic::{compares, values_at};
use crate::values::value::number::Number;
use crate::{Answer, Atom, NumberKind, Value};

/// The decimal places to which an irrational number is read.
const PLACES: usize = 60;

/// One variable's value in a model.
pub(super) struct Coordinate {
    /// The magnitude, or something near it if that is irrational.
    pub(super) number: BigRational,
    /// The magnitude, if it is irrational.
    pub(super) irrational: Option<Real>,
    pub(super) space: Space,
    /// Whether the variable's set has this value.
    pub(super) fits: bool,
}

impl Coordinate {
    fn read(unknown: &Unknown, model: &Model) -> Option<Self> {
        let space = unknown.spaces.iter().find(|(_, chosen)| is_true(model, chosen))?.0;
        let numeral = model.eval(&unknown.magnitude, true)?;
        let text = numeral.to_string();
        if text.contains("root-obj") {
            let number = Number::parse_decimal(&numeral.approx(PLACES))?.to_big();
            let fits = space == Space::Real && is_true(model, &unknown.among(&[NumberKind::Irrational]));
            return Some(Self { number, irrational: Some(numeral), space, fits });
        }
        let mut coordinate = Self { number: parse(&text)?, irrational: None, space, fits: false };
        coordinate.fits = coordinate.value().is_some_and(|value| unknown.set.contains(&value));
        Some(coordinate)
    }

    fn value(&self) -> Option<Value> {
        let value = values_at(&self.number).into_iter().find(|value| Space::of(value) == self.space);
        value.filter(|_| self.irrational.is_none())
    }

    /// The adjacent floats of its space with `below ≤ number < above`, if it is a float's.
    pub(super) fn gap(&self) -> Option<[BigRational; 2]> {
        let nearest = self.number.to_f64()?;
        let around = match self.space {
            Space::Float => {
                [(nearest as f32).next_down(), nearest as f32, (nearest as f32).next_up()].map(f64::from)
            }
            Space::Double => [nearest.next_down(), nearest, nearest.next_up()],
            _ => return None,
        };
        let [below, middle, above] = around.map(BigRational::from_float);
        let middle = middle?;
        Some(if middle <= self.number { [middle, above?] } else { [below?, middle] })
    }
}

/// Reads a rational as Z3 prints it: `2.0`, `(/ 1.0 3.0)`, or either inside `(- …)`.
fn parse(text: &str) -> Option<BigRational> {
    let words = text.split(|symbol: char| symbol.is_whitespace() || "()/-".contains(symbol));
    let numbers = words.filter(|word| !word.is_empty()).map(|word| word.trim_end_matches(".0").parse().ok());
    let size = match numbers.collect::<Option<Vec<BigInt>>>()?.as_slice() {
        [whole] => whole.clone().into(),
        [above, below] if *below != BigInt::ZERO => BigRational::new(above.clone(), below.clone()),
        _ => return None,
    };
    Some(if text.contains('-') { -size } else { size })
}

/// A value for each variable.
pub(super) struct Point(pub(super) Vec<Coordinate>);

impl Point {
    pub(super) fn read(encoding: &Encoding, model: &Model) -> Result<Self, Stop> {
        let coordinates = encoding.unknowns.iter().map(|unknown| Coordinate::read(unknown, model));
        let point = coordinates.collect::<Option<_>>().map(Self);
        point.ok_or_else(|| Stop::Undecided("Z3 gave a model that cannot be read".into()))
    }

    pub(super) fn numbers(&self) -> Vec<BigRational> {
        self.0.iter().map(|coordinate| coordinate.number.clone()).collect()
    }

    /// The point as an answer, if it is one.
    pub(super) fn answer(&self, encoding: &Encoding) -> Option<Answer> {
        self.witness(encoding, &self.numbers()).or_else(|| {
            let fits = self.0.iter().all(|coordinate| coordinate.fits);
            (fits && self.0.iter().any(|coordinate| coordinate.irrational.is_some()))
                .then(|| Answer::Irrational(self.0.iter().map(Coordinate::value).collect()))
        })
    }

    /// A witness with these magnitudes, in this point's spaces where their sets allow. Z3 has no say in it.
    pub(super) fn witness(&self, encoding: &Encoding, numbers: &[BigRational]) -> Option<Answer> {
        let mut rivals = vec![Vec::new(); numbers.len()];
        for atom in encoding.atoms {
            match atom {
                Atom::Compare(polynomial, comparator) => {
                    compares(&polynomial.evaluate(|it| numbers[it.index()].clone()), *comparator)
                        .then_some(())?;
                }
                Atom::Differ(a, b) => rivals[a.max(b).index()].push(a.min(b).index()),
                _ => {}
            }
        }
        let mut values = Vec::new();
        for (index, unknown) in encoding.unknowns.iter().enumerate() {
            let is_free = |value: &Value| rivals[index].iter().all(|&rival| values.get(rival) != Some(value));
            let options =
                values_at(&numbers[index]).into_iter().filter(|it| unknown.set.contains(it) && is_free(it));
            let value = options.min_by_key(|value| Space::of(value) != self.0[index].space)?;
            values.push(value);
        }
        Some(Answer::Satisfiable(values))
    }
}

//! The clauses before the first frame.

use super::Parser;
use super::annotate::{OBO_IN_OWL, SCOPES, Said};
use super::ids::{OBO, ontology_iri};
use super::line::Line;
use crate::document::{Parsed, Stage};
use crate::{Axiom, Entity, Format};

impl<'a> Parser<'a> {
    pub(super) fn header(&mut self) -> Parsed<()> {
        let header = &mut self.document.header;
        [header.iri, header.version] = self.ids.names().map(|name| Some(self.ontology.iri(&name?)));
        header
            .prefixes
            .extend([("obo", OBO), ("oboInOwl", OBO_IN_OWL)].map(|(name, iri)| (name.into(), iri.into())));
        header.prefixes.extend(self.ids.spaces.clone());
        header.prefixes.sort_unstable_keys();
        while let Some(mut line) = self.clause()? {
            match line.tag {
                "ontology" | "data-version" | "idspace" => {}
                "import" => {
                    let target = line.text();
                    let is_file =
                        target.contains('/') || target.ends_with(".obo") || target.ends_with(".owl");
                    let iri = if is_file { target.into_owned() } else { ontology_iri(&target) };
                    self.document.header.imports.push(self.ontology.iri(&iri));
                }
                "subsetdef" | "synonymtypedef" => self.definition(line)?,
                "owl-axioms" => self.owl_axioms(line)?,
                tag => {
                    if tag == "default-namespace" {
                        self.default_namespace = Some(line.clone().text().into());
                    }
                    let annotation = self.remark(line)?.filter(|_| self.keeps_all());
                    self.document.header.annotations.extend(annotation);
                }
            }
        }
        Ok(())
    }

    /// A subset or a type of synonym, which is an annotation property.
    fn definition(&mut self, mut line: Line<'a>) -> Parsed<()> {
        let (id, text, scope) = (line.id()?, line.quoted()?, line.optional_word());
        let qualifiers = line.finish()?;
        if !self.keeps_all() {
            return Ok(());
        }
        let iri = self.iri(&id);
        let axiom = Axiom::SubAnnotationProperty(self.property_at(iri), self.property(line.tag));
        self.add(axiom, Vec::new());
        let mut annotation =
            self.annotation(if line.tag == "subsetdef" { "comment" } else { "name" }, Said::Text(text));
        annotation.annotations = self.qualified(qualifiers).into();
        self.assert(iri, annotation);
        if let Some(scope) = SCOPES.into_iter().find(|&known| scope.as_deref() == Some(known)) {
            let property = self.property(scope);
            let scope = self.ontology[self.ontology.annotation_property_iri(property)].to_owned();
            self.say(iri, "scope", Said::Id(scope.into()));
        }
        Ok(())
    }

    /// What the format cannot say, as a whole document in functional syntax on one line.
    fn owl_axioms(&mut self, mut line: Line<'a>) -> Parsed<()> {
        let (text, before) = (line.all(), self.ontology.axioms().len());
        let read = Format::Functional.syntax().begin(self.settings, self.ontology, self.place.file, &text);
        if let Stage::Read(document) = read.map_err(|fault| fault.moved(|_| line.start))? {
            self.document.header.annotations.extend(document.header.annotations);
        }
        self.ontology.relocate(before, self.place);
        let declared = |(_, axiom): (_, &Axiom)| {
            if let Axiom::Declaration(entity) = *axiom { Some(entity) } else { None }
        };
        self.declared
            .extend::<Vec<Entity>>(self.ontology.axioms().skip(before).filter_map(declared).collect());
        Ok(())
    }
}

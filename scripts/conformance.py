#!/usr/bin/env python3
"""Runs the W3C's own test manifests against sroiq, and prints each failure and a count.

    conformance.py owl FILE         the OWL 2 test cases, https://www.w3.org/2009/11/owl-test/all.rdf
    conformance.py sparql FOLDER    sparql/sparql11/entailment, in https://github.com/w3c/rdf-tests

Of the first it takes the cases for OWL 2 DL, and of both those for the direct semantics. It needs rdflib.
"""

import argparse
import io
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlparse
from urllib.request import url2pathname
from xml.sax import SAXException
from xml.sax.saxutils import quoteattr

import rdflib
from rdflib import RDF, BNode, Graph, Namespace
from rdflib.query import Result

TEST = Namespace("http://www.w3.org/2007/OWL/testOntology#")
MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
QT = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-query#")
REGIME = Namespace("http://www.w3.org/ns/sparql-service-description#").entailmentRegime
DIRECT = Namespace("http://www.w3.org/ns/entailment/")["OWL-Direct"]

SYNTAXES = {"rdfXml": "rdf", "fs": "ofn", "owlXml": "owx"}
# Each type of case, with the role of its second document and the right answer.
TYPES = {
    "ConsistencyTest": (None, "consistent"),
    "InconsistencyTest": (None, "inconsistent"),
    "PositiveEntailmentTest": ("Conclusion", "entailed"),
    "NegativeEntailmentTest": ("NonConclusion", "not entailed"),
}


class Outcome(NamedTuple):
    name: str
    status: str
    expected: object
    found: object


def ask(sroiq: str, *arguments: str | Path) -> tuple[str, str]:
    done = subprocess.run([sroiq, *arguments, "--timeout", "60"], capture_output=True, text=True, check=False)
    return done.stdout.strip(), done.stderr.strip()


def write_imports(graph: Graph, folder: Path) -> None:
    """Every ontology that some case imports, with a catalog of them."""
    entries = []
    for number, (node, iri) in enumerate(graph.subject_objects(TEST.importedOntologyIRI)):
        texts = (graph.value(node, TEST[f"{syntax}InputOntology"]) for syntax in SYNTAXES)
        (folder / f"import{number}.owl").write_text(str(next(filter(None, texts), "")), encoding="utf-8")
        entries.append(f'<uri name={quoteattr(str(iri))} uri="import{number}.owl"/>')
    catalog = f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{"".join(entries)}</catalog>'
    (folder / "catalog-v001.xml").write_text(catalog, encoding="utf-8")


def owl(manifest: Path, sroiq: str) -> Iterator[Outcome]:
    graph = Graph().parse(manifest, format="xml")
    with tempfile.TemporaryDirectory() as scratch:
        write_imports(graph, Path(scratch))
        for case in sorted(graph.subjects(TEST.semantics, TEST.DIRECT), key=str):
            status = str(graph.value(case, TEST.status) or "#unrated").rpartition("#")[2].lower()
            if (case, TEST.species, TEST.DL) not in graph or status == "rejected":
                continue
            for kind, (second, expected) in TYPES.items():
                for syntax, extension in SYNTAXES.items() if (case, RDF.type, TEST[kind]) in graph else ():
                    roles = ["Premise", second] if second else ["Premise"]
                    texts = [graph.value(case, TEST[f"{syntax}{role}Ontology"]) for role in roles]
                    if None in texts:
                        continue
                    files = [Path(scratch, f"{role}.{extension}") for role in roles]
                    for file, text in zip(files, texts, strict=True):
                        file.write_text(str(text), encoding="utf-8")
                    answer, errors = ask(sroiq, "entails" if second else "consistent", *files)
                    name = f"{graph.value(case, TEST.identifier)}.{extension}"
                    yield Outcome(name, status, expected, answer or errors)


def rows(result: Result) -> object:
    """What a result says, whatever the order of its rows and the labels of its blank nodes."""
    if result.type == "ASK":
        return result.askAnswer
    return sorted(
        sorted((str(name), "[]" if isinstance(value, BNode) else value.n3()) for name, value in row.items())
        for row in result.bindings
    )


def sparql(folder: Path, sroiq: str) -> Iterator[Outcome]:
    def path(iri: object) -> Path:
        return Path(url2pathname(urlparse(str(iri)).path))

    rdflib.NORMALIZE_LITERALS = False
    graph = Graph().parse(folder / "manifest.ttl")
    for case in (case for entries in graph.objects(None, MF.entries) for case in graph.items(entries)):
        action = graph.value(case, MF.action)
        regimes = graph.value(action, REGIME)
        if regimes is None or DIRECT not in [regimes, *graph.items(regimes)]:
            continue
        data, query = (path(graph.value(action, it)) for it in (QT.data, QT.query))
        answer, errors = ask(sroiq, "query", data, query, "--format", "json")
        with path(graph.value(case, MF.result)).open("rb") as file:
            expected = rows(Result.parse(file, format="xml"))
        found = rows(Result.parse(io.StringIO(answer), format="json")) if '"head"' in answer else errors
        yield Outcome(str(case).rpartition("#")[2], "direct semantics", expected, found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("suite", choices=["owl", "sparql"])
    parser.add_argument("source", type=Path)
    parser.add_argument("--sroiq", default="target/release/sroiq")
    options = parser.parse_args()
    passed, total = Counter[str](), Counter[str]()
    try:
        for name, status, expected, found in (owl if options.suite == "owl" else sparql)(options.source, options.sroiq):
            total[status] += 1
            passed[status] += expected == found
            if expected != found:
                print(f"{name} ({status}): expected {expected}, found {found}", flush=True)
    except (OSError, SyntaxError, SAXException) as error:
        sys.exit(str(error))
    for status in sorted(total):
        print(f"{status}: {passed[status]} of {total[status]}")
    sys.exit("no case was found" if not total else passed != total)


if __name__ == "__main__":
    main()

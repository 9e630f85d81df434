"""The names in one fault tree's document. Its gates are its own; its events are shared with all trees."""

from collections.abc import Iterable

from ramsfile.base.problems import Place, Problem, in_doubt, problem, suggestion
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.tub import Tub
from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Node
from ramsfile.reading.open_psa import HELPER


class TreeScope:
    def __init__(self, forest: ForestBuilder, tree: FaultTree, documents: DocumentIndex) -> None:
        self.forest = forest
        self.tree = tree
        self.documents = documents
        self.defined: set[str] = set()
        """The nodes of the forest that this tree defines."""
        self.gate_names: dict[str, str] = {}
        """The forest's name for each of this tree's gates."""
        self.in_doubt = in_doubt(tree.problems)
        """Whether nothing that it defines can be trusted."""
        self.knows_all_names = True
        """False if an import or an equation was refused, which may have defined more."""

    def report(self, key: str, place: Place, /, **values: object) -> None:
        """Report a fault that puts the whole tree in doubt."""
        self.forest.problems.append(problem(key, place, **values).about(self.tree.id))
        self.in_doubt = True

    def report_lost_names(self, causes: Iterable[Problem]) -> None:
        """Report why a part of the tree could not be read."""
        self.forest.problems += [each.about(self.tree.id) for each in causes]
        self.in_doubt = True
        self.knows_all_names = False

    def declare_event(self, node: Node) -> None:
        self.forest.nodes[node.label] = node
        self.defined.add(node.label)

    def declare_gate(self, label: str, title: str, place: Place) -> None:
        name = f"{self.tree.id}.{label}"
        if label in self.gate_names and name in self.forest.nodes:
            self.report("duplicate-id", place, id=label, other=str(self.forest.nodes[name].place))
        self.gate_names[label] = name
        self.forest.nodes[name] = Node("gate", label, title, place, self.tree.id)
        self.defined.add(name)

    def refuse_hiding_gates(self) -> None:
        """A gate must not have the name of an event, a TUB or a task, since an input could then mean either."""
        nodes = self.forest.nodes
        for label, name in self.gate_names.items():
            if label in nodes and name in nodes and label != self.tree.id:
                self.report("duplicate-id", nodes[name].place, id=label, other=str(nodes[label].place))

    def resolve(self, written: str, place: Place) -> str:
        """The forest's name for an input. One that names nothing gets a name that has no figure."""
        name = self.gate_names.get(written, written)
        if name in self.forest.nodes and name != self.tree.id:
            return name
        if written == self.tree.id:
            self.report("cycle", place, path=f"{written} → {written}")
        elif self.documents.named(written, FaultTree):
            return written
        elif self.knows_all_names and not may_be_in_broken_document(written, self.documents):
            known = (*self.gate_names, *self.forest.nodes)
            self.forest.problems.append(undefined_name(written, place, known, self.documents).about(self.tree.id))
        self.in_doubt = True
        return f"{written}{HELPER}undefined"


def may_be_in_broken_document(written: str, documents: DocumentIndex) -> bool:
    owner = documents.by_id.get(written.partition(".")[0])
    return owner is not None and not owner.readable


def undefined_name(written: str, place: Place, known: Iterable[str], documents: DocumentIndex) -> Problem:
    """The problem of an input that names nothing."""
    hint = suggestion(written, known)
    owner = written.partition(".")[0]
    mode = written.rpartition(".")[2]
    if mode in FAILURE_MODES and documents.named(owner, Tub):
        return problem("undefined-name.mode", place, name=written, hint=hint)
    return problem("undefined-name", place, name=written, hint=hint)

"""Inputs whose two sizes multiply to far more than they hold."""

from support import CASES, CommandTest

FAULTS = CASES / "faults"


class Sparse(CommandTest):
    def test_two_nodes_of_a_large_random_rule_have_the_contacts_of_the_full_run(self):
        rows = self.cgc("compile", FAULTS / "nodes-random.cg", "--nodes=1,2").out.splitlines()
        self.assertEqual(len(rows) - 1, 968)
        wider = self.cgc("compile", FAULTS / "nodes-random.cg", "--nodes=1,2,5000").out
        self.assertEqual([row for row in wider.splitlines() if row.startswith("1, 2,")], rows[1:])

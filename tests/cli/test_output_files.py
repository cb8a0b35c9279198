"""An output file appears whole or not at all."""

import os
import resource
import signal
import stat
import subprocess

from support import PAIR, PAIR_GRAPH, CommandTest, repeating_pair


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))


def default_signals():
    for number in signal.SIGINT, signal.SIGHUP:
        signal.signal(number, signal.SIG_DFL)


class OutputFiles(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("in.cg", PAIR)
        self.write("old.txt", "old")
        self.write("old.net", "old")

    def assert_untouched(self):
        self.assertEqual(self.listing(), ["in.cg", "old.net", "old.txt"])
        self.assertEqual((self.read("old.txt"), self.read("old.net")), ("old", "old"))

    def test_permissions(self):
        (self.folder / "old.txt").chmod(0o664)
        for name in "old.txt", "new.txt":
            self.cgc("compile", "in.cg", "-o", name, umask=0o027)
        modes = [stat.S_IMODE((self.folder / n).stat().st_mode) for n in ("old.txt", "new.txt")]
        self.assertEqual(modes, [0o664, 0o640])

    def test_symbolic_links_are_followed(self):
        (self.folder / "links").mkdir()
        for name in "old.txt", "absent.txt":
            link = self.folder / "links" / name
            link.symlink_to(f"../{name}")
            self.cgc("compile", "in.cg", "-o", link)
            self.assertTrue(link.is_symlink())
            self.assertEqual(self.read(name), PAIR_GRAPH)

    def test_a_fifo_is_written_in_place(self):
        fifo = self.folder / "fifo"
        os.mkfifo(fifo)
        # An ordinary open would wait for ever if cgc never opened the other end.
        with open(os.open(fifo, os.O_RDONLY | os.O_NONBLOCK)) as reader:
            self.cgc("compile", "in.cg", "-o", fifo)
            self.assertEqual((reader.read(), fifo.is_fifo()), (PAIR_GRAPH, True))

    def test_dev_stdout_appends_where_the_shell_said(self):
        with open(self.folder / "old.txt", "a") as log:
            self.cgc("compile", "in.cg", "-o", "/dev/stdout", stdout=log)
        self.assertEqual(self.read("old.txt"), "old" + PAIR_GRAPH)

    def test_the_input_is_never_overwritten(self):
        (self.folder / "link").symlink_to("in.cg")
        for name in "in.cg", "./in.cg", "link":
            self.assertIn("is the input", self.cgc("compile", "in.cg", "-o", name, status=2).err)
        with open(self.folder / "in.cg", "a") as same:
            self.cgc("compile", "in.cg", stdout=same, status=2)
        self.assertEqual(self.read("in.cg"), PAIR)

    def test_impossible_targets(self):
        for name in "absent/graph.txt", "absent/", ".", "old.txt/x":
            result = self.cgc("compile", "in.cg", "-o", "old.net", "-o", name, status=2)
            self.assertIn("cannot write", result.err)
        self.assert_untouched()

    def test_one_file_is_not_written_twice(self):
        for first, second in ("new", "./new"), ("old.txt", self.folder / "old.txt"), ("-", "-"):
            result = self.cgc("compile", "in.cg", "-o", first, "-o", second, status=2)
            self.assertIn("twice", result.err)
        self.assert_untouched()

    def test_a_failed_rename_undoes_the_earlier_ones(self):
        self.write("in.cg", repeating_pair(50_000))
        targets = "-o", "old.txt", "-o", "new.txt", "-o", "late", "-o", "-"
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = self.start("compile", "in.cg", *targets, **pipes)
        process.stdout.readline()  # the files are written, and cgc waits for the pipe
        (self.folder / "late").mkdir()
        self.assertIn(b"cannot write late", process.communicate()[1])
        (self.folder / "late").rmdir()
        self.assert_untouched()

    def test_a_full_disk(self):
        for occurrences in 6_000, 20_000:  # in the last block, and in an earlier one
            self.write("in.cg", repeating_pair(occurrences))
            targets = "-o", "old.net", "-o", "new.net", "-o", "old.txt"  # the first two fit
            result = self.cgc("compile", "in.cg", *targets, preexec_fn=small_disk, status=2)
            self.assertIn("cannot write old.txt", result.err)
            self.assert_untouched()
        with open("/dev/full", "w") as full:
            self.assertIn("No space", self.cgc("compile", "in.cg", stdout=full, status=2).err)
            self.assertIn("No space", self.cgc("--help", stdout=full, status=2).err)

    def test_signals(self):
        self.write("in.cg", repeating_pair(100_000_000))
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            targets = "-o", "old.net", "-o", "old.txt"
            process = self.start("compile", "in.cg", *targets, preexec_fn=default_signals)
            self.wait_for(lambda: len(self.listing()) == 5 or process.poll() is not None)
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            self.assert_untouched()

    def test_a_closed_pipe_ends_the_run_quietly(self):
        self.write("in.cg", repeating_pair(2_000_000_000))
        process = self.start("compile", "in.cg", stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.assertEqual(process.stdout.readline(), b"NODE_LIST 1 2\n")
        process.stdout.close()
        self.assertEqual((process.stderr.read(), process.wait()), (b"", 0))

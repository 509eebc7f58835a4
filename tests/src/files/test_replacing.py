"""A file that is saved again keeps all that it had besides its bytes."""
import os
import resource
import shutil
import struct
import sys
import tempfile
import unittest
from pathlib import Path

from tests.support.program import SIMNET, ProgramTest

ACCESS_LIST = "system.posix_acl_access"
STRANGER = 54321


def access_list(group):
    """The owner may write, STRANGER may read, and the group has those rights."""
    entries = [(1, 6, -1), (2, 4, STRANGER), (4, group, -1), (16, 4, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


class Replacing(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("m.net", '$FILES: 1="out.csv":\n$BEGIN: S *S;1;LIM=3: *B;TERM;;WRITE(1)=(7)%:'
                            " $END:\n")
        self.old = self.write("out.csv", "old")

    def set_attribute(self, path, name, value):
        if sys.platform != "linux":
            self.skipTest("it needs Linux")
        try:
            os.setxattr(path, name, value)
        except OSError as error:
            self.skipTest(f"the file system lacks {name}: {error}")

    def save(self):
        self.simnet("-b", "m.net")
        self.assertEqual(self.old.read_text(), "7\n7\n7\n")
        self.assertEqual([path.name for path in self.folder.glob(".*")], [])

    def test_extended_attributes(self):
        self.set_attribute(self.old, "user.origin", b"ward 7")
        self.save()
        self.assertEqual(os.getxattr(self.old, "user.origin"), b"ward 7")

    def test_an_access_list_that_shuts_out_the_group(self):
        self.set_attribute(self.old, ACCESS_LIST, access_list(group=0))
        self.save()
        self.assertEqual(os.getxattr(self.old, ACCESS_LIST), access_list(group=0))

    def test_the_folders_list_is_not_taken_on(self):
        self.old.chmod(0o640)
        self.set_attribute(self.folder, "system.posix_acl_default", access_list(group=4))
        self.save()
        self.assertNotIn(ACCESS_LIST, os.listxattr(self.old))
        self.assertEqual(self.old.stat().st_mode & 0o777, 0o640)

    def test_hard_links_to_a_shorter_and_a_longer_file(self):
        twin = self.folder / "twin.csv"
        os.link(self.old, twin)
        for text in ("old", "a much longer old text"):
            self.old.write_text(text)
            self.save()
            self.assertTrue(twin.samefile(self.old))

    def test_a_full_disk_leaves_a_linked_file_whole(self):
        os.link(self.old, self.folder / "twin.csv")
        self.simnet("-b", "m.net", status=2,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4, 4)))
        self.assertEqual(self.old.read_text(), "old")

    @unittest.skipUnless(os.geteuid() == 0, "only root can be two users")
    def test_another_users_file_stays_theirs(self):
        # The runner's own scratch folder is closed to others.
        with tempfile.TemporaryDirectory(dir="/tmp") as folder:
            os.chmod(folder, 0o777)
            program, _, old = (shutil.copy(path, folder)
                               for path in (SIMNET, self.folder / "m.net", self.old))
            os.chmod(old, 0o666)
            self.simnet("-b", "m.net", executable=program, cwd=folder, user=STRANGER,
                        group=STRANGER)
            self.assertEqual((Path(old).read_text(), os.stat(old).st_uid), ("7\n7\n7\n", 0))

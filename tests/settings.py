import atexit
import os
import shutil
import tempfile

# Tests never touch the developer's own data.
os.environ["MUFTA_DATA_DIR"] = tempfile.mkdtemp(prefix="mufta-tests-")
atexit.register(shutil.rmtree, os.environ["MUFTA_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

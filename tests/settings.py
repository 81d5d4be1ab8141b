import os
import tempfile

os.environ["PVWEB_DATA_DIR"] = tempfile.mkdtemp(prefix="pvweb-tests-")
os.environ["PVWEB_PVGIS_URL"] = ""

from pvweb.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

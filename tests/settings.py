import atexit
import os
import shutil
import tempfile

os.environ["PVWEB_DATA_DIR"] = tempfile.mkdtemp(prefix="pvweb-tests-")
os.environ["PVWEB_PVGIS_URL"] = ""
os.environ.pop("REDIS_URL", None)  # a real site's workers must never hear of a test's runs

from pvweb.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or each test client would list every static file

atexit.register(shutil.rmtree, os.environ["PVWEB_DATA_DIR"], ignore_errors=True)

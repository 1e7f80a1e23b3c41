import os
import zipfile
from io import BytesIO

import pytest
from servers import output, postgresql

from cc_marc.ils.koha_package import package

# As much of Evergreen as our script touches. Its trigger works out the key at every change.
EVERGREEN = """
CREATE SCHEMA asset; CREATE SCHEMA actor;
CREATE TABLE actor.org_unit (id INT, shortname TEXT); INSERT INTO actor.org_unit VALUES (1, 'CONS');
CREATE TABLE actor.org_unit_setting (org_unit INT, name TEXT, value TEXT);
CREATE TABLE asset.call_number_class (id SERIAL PRIMARY KEY, name TEXT, normalizer TEXT, field TEXT);
CREATE FUNCTION asset.generic(TEXT) RETURNS TEXT LANGUAGE sql AS 'SELECT upper($1)';
INSERT INTO asset.call_number_class (name, normalizer) VALUES ('Generic', 'asset.generic'), ('Dewey', 'asset.generic');
CREATE TABLE asset.call_number (
    id SERIAL PRIMARY KEY, creator INT, editor INT, record INT, owning_lib INT, label TEXT NOT NULL,
    deleted BOOL DEFAULT FALSE, prefix INT DEFAULT -1, suffix INT DEFAULT -1,
    label_class INT REFERENCES asset.call_number_class DEFERRABLE INITIALLY DEFERRED, label_sortkey TEXT
);
CREATE UNIQUE INDEX ON asset.call_number (record, owning_lib, label, prefix, suffix) WHERE NOT deleted;
CREATE TABLE asset.copy (
    id SERIAL PRIMARY KEY, barcode TEXT, call_number INT, deleted BOOL DEFAULT FALSE,
    circ_lib INT, creator INT, editor INT, loan_duration INT, fine_level INT
);
CREATE FUNCTION asset.keyed() RETURNS TRIGGER LANGUAGE plpgsql AS $$ BEGIN
    EXECUTE (SELECT format('SELECT %s($1)', normalizer::REGPROC)
        FROM asset.call_number_class WHERE id = NEW.label_class)
    INTO NEW.label_sortkey USING NEW.label;
    RETURN NEW;
END $$;
CREATE TRIGGER keyed BEFORE INSERT OR UPDATE ON asset.call_number FOR EACH ROW EXECUTE FUNCTION asset.keyed();
"""


def _psql(connection, script):
    environment = os.environ | {"PGCLIENTENCODING": "UTF8"}
    return output("psql", "-XAtq", "-v", "ON_ERROR_STOP=1", connection, input=script, env=environment).splitlines()


@pytest.fixture(scope="session")
def evergreen_database():
    """A real Evergreen, if EVERGREEN_DB says how to connect to one."""
    if real := os.environ.get("EVERGREEN_DB"):
        yield real
        return
    with postgresql() as connection:
        _psql(connection, EVERGREEN)
        yield connection


@pytest.fixture
def evergreen(evergreen_database):
    """Runs scripts as one transaction, which is rolled back, and gives the lines that they print."""

    def run(*scripts):
        whole = (
            "\n".join(scripts).replace("\nBEGIN;\n", "\n").replace("\nCOMMIT;\n", "\nSET CONSTRAINTS ALL IMMEDIATE;\n")
        )
        return _psql(evergreen_database, f"BEGIN;\n{whole}\nROLLBACK;")

    return run


@pytest.fixture
def unpack(tmp_path):
    def unpacked(library):
        zipfile.ZipFile(BytesIO(package(library))).extractall(tmp_path / "plugins")
        return tmp_path / "plugins"

    return unpacked

-- A register of format 1. It must open in every later release: never regenerate it.
PRAGMA application_id = 1128484178;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE call_numbers (
    id INTEGER PRIMARY KEY,
    class_number TEXT NOT NULL, book_number TEXT NOT NULL,
    language TEXT NOT NULL, date TEXT NOT NULL, accession INTEGER NOT NULL, volume INTEGER, supplement INTEGER,
    record_id TEXT NOT NULL, system_id TEXT NOT NULL, fingerprint TEXT NOT NULL,
    title TEXT NOT NULL, author TEXT NOT NULL, year INTEGER, isbn TEXT NOT NULL, dewey TEXT NOT NULL,
    set_name TEXT NOT NULL,
    confidence REAL NOT NULL, evidence TEXT NOT NULL, day TEXT NOT NULL,
    retired INTEGER NOT NULL DEFAULT 0,
    UNIQUE (class_number, book_number)
);
INSERT INTO "call_numbers" VALUES(1,'O:3N05:11','N1','','N1',0,NULL,NULL,'1','','41728f313baf222396f1b7d32be81908','fair stood the wind','bates h e',2001,'','823','bates h e fair stood the wind eng',0.9,'DDC 823; Bates, H. E., born 1905','2026-12-20',0);
INSERT INTO "call_numbers" VALUES(2,'O:3N051:11','N1','','N1',0,NULL,NULL,'2','','a9cbb34e19c623818501539ed7cbce90','coolie','anand mulk raj',2001,'','823','anand mulk raj coolie eng',0.9,'DDC 823; Anand, Mulk Raj, born 1905','2026-12-20',0);
INSERT INTO "call_numbers" VALUES(3,'O:3N051:12','N1','','N1',0,NULL,NULL,'','','25706ac02d27400dce74dd3c16a3be9f','untouchable','anand mulk raj',2001,'','823','anand mulk raj untouchable eng',0.9,'DDC 823; Anand, Mulk Raj, born 1905','2026-12-20',0);
CREATE TABLE people (
    scope TEXT NOT NULL, number TEXT NOT NULL, name TEXT NOT NULL, birth INTEGER, death INTEGER,
    UNIQUE (scope, number, name)
);
INSERT INTO "people" VALUES('O:','N05','Bates, H. E.',1905,1974);
INSERT INTO "people" VALUES('O:','N051','Anand, Mulk Raj',1905,2004);
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "settings" VALUES('edition','cc2');
INSERT INTO "settings" VALUES('favoured_language','111');
INSERT INTO "settings" VALUES('mother_country','');
INSERT INTO "settings" VALUES('favoured_country','');
INSERT INTO "settings" VALUES('year_table','1939');
INSERT INTO "settings" VALUES('year_table_starts','1880');
CREATE TABLE works (
    author TEXT NOT NULL, number TEXT NOT NULL, name TEXT NOT NULL,
    UNIQUE (author, name, number)
);
INSERT INTO "works" VALUES('O:3N05','11','fair stood the wind');
INSERT INTO "works" VALUES('O:3N051','11','coolie');
INSERT INTO "works" VALUES('O:3N051','12','untouchable');
CREATE INDEX call_numbers_by_record_id ON call_numbers (record_id);
CREATE INDEX call_numbers_by_system_id ON call_numbers (system_id);
CREATE INDEX call_numbers_by_fingerprint ON call_numbers (fingerprint);
CREATE INDEX call_numbers_by_date ON call_numbers (class_number, language, date, accession);
CREATE INDEX call_numbers_by_set ON call_numbers (set_name, class_number, language);
CREATE INDEX people_by_birth ON people (scope, birth);
COMMIT;

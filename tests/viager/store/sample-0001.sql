-- An invented class, at revision 0001.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE assignments (
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	paper TEXT NOT NULL, 
	CONSTRAINT pk_assignments PRIMARY KEY (publication_id, person_id), 
	CONSTRAINT fk_assignments_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_assignments_publication_id_paper FOREIGN KEY(publication_id, paper) REFERENCES papers (publication_id, name), 
	CONSTRAINT fk_assignments_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "assignments" VALUES(1,2,'001');
INSERT INTO "assignments" VALUES(1,3,'002');
CREATE TABLE courses (
	id VARCHAR(64) NOT NULL, 
	CONSTRAINT pk_courses PRIMARY KEY (id)
);
INSERT INTO "courses" VALUES('1f24f31a89e84202');
CREATE TABLE decisions (
	publication_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	content TEXT NOT NULL, 
	made_by INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_decisions PRIMARY KEY (publication_id, revision), 
	CONSTRAINT fk_decisions_made_by FOREIGN KEY(made_by) REFERENCES people (id), 
	CONSTRAINT fk_decisions_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "decisions" VALUES(1,1,'{"dropped":["Q1b"]}',4,'2027-01-11 15:00:00.000000');
CREATE TABLE drafts (
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	language VARCHAR(16) NOT NULL, 
	answers TEXT NOT NULL, 
	CONSTRAINT pk_drafts PRIMARY KEY (publication_id, person_id), 
	CONSTRAINT fk_drafts_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_drafts_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "drafts" VALUES(1,2,'2027-01-11 15:00:00.000000','fr','{"Q1a":"0,25\u0000\u00e9","Q1b":""}');
CREATE TABLE events (
	id INTEGER NOT NULL, 
	visitor VARCHAR(64) NOT NULL, 
	at DATETIME NOT NULL, 
	kind VARCHAR(16) NOT NULL, 
	exercise TEXT NOT NULL, 
	variant VARCHAR(64) NOT NULL, 
	detail TEXT NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (id)
);
INSERT INTO "events" VALUES(1,'30080f4867eef217b0dea6c60cb7f010dddccc5891ea67b633e114545a4ae3be','2027-01-11 15:00:00.000000','check','2.11','05d51e8e8b5b0d52a68fe421e0f21e06888d01e2db45c49d6037e077224f2163','{"seed":1,"givens":{"mu1":0.15,"mu2":0.36,"n":5,"defer":3},"language":"fr","answers":{"q1":["0,1","wrong",0.0,""]},"hints_used":0}');
CREATE TABLE exams (
	id INTEGER NOT NULL, 
	visitor VARCHAR(64) NOT NULL, 
	language VARCHAR(16) NOT NULL, 
	started_at DATETIME NOT NULL, 
	deadline DATETIME NOT NULL, 
	finished_at DATETIME, 
	questions TEXT NOT NULL, 
	answers TEXT NOT NULL, 
	CONSTRAINT pk_exams PRIMARY KEY (id)
);
INSERT INTO "exams" VALUES(1,'30080f4867eef217b0dea6c60cb7f010dddccc5891ea67b633e114545a4ae3be','fr','2027-01-11 15:00:00.000000','2027-01-11 15:15:00.000000',NULL,'[{"exercise":"2.15","givens":{"x":72,"l0":30000,"q1":[0.02,0.03],"q2":[0.07,0.11]},"points":8}]','[{}]');
CREATE TABLE extensions (
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	closes_at DATETIME, 
	extra_attempts INTEGER NOT NULL, 
	made_by INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_extensions PRIMARY KEY (publication_id, person_id), 
	CONSTRAINT fk_extensions_made_by FOREIGN KEY(made_by) REFERENCES people (id), 
	CONSTRAINT fk_extensions_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_extensions_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "extensions" VALUES(1,3,NULL,1,1,'2027-01-11 15:00:00.000000');
CREATE TABLE hand_ins (
	id INTEGER NOT NULL, 
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	attempt INTEGER NOT NULL, 
	attempts_allowed INTEGER NOT NULL, 
	token VARCHAR(64) NOT NULL, 
	receipt VARCHAR(16) NOT NULL, 
	at DATETIME NOT NULL, 
	language VARCHAR(16) NOT NULL, 
	answers TEXT NOT NULL, 
	made_by INTEGER NOT NULL, 
	CONSTRAINT pk_hand_ins PRIMARY KEY (id), 
	CONSTRAINT ck_hand_ins_attempt CHECK (attempt BETWEEN 1 AND attempts_allowed), 
	CONSTRAINT fk_hand_ins_made_by FOREIGN KEY(made_by) REFERENCES people (id), 
	CONSTRAINT fk_hand_ins_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_hand_ins_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id), 
	CONSTRAINT uq_hand_ins_publication_id_person_id_attempt UNIQUE (publication_id, person_id, attempt), 
	CONSTRAINT uq_hand_ins_publication_id_person_id_token UNIQUE (publication_id, person_id, token), 
	CONSTRAINT uq_hand_ins_receipt UNIQUE (receipt)
);
INSERT INTO "hand_ins" VALUES(1,1,2,1,1,'e3b98a4da31a127d4bde6e43033f66ba274cab0eb7eb1c70ec41402bf6273dd8','CHV7-WCP6-XPVN','2027-01-11 15:00:00.000000','fr','{"Q1a":"0,25\u0000\u00e9","Q1b":""}',2);
CREATE TABLE links (
	hash VARCHAR(64) NOT NULL, 
	person_id INTEGER NOT NULL, 
	made_at DATETIME NOT NULL, 
	revoked_at DATETIME, 
	CONSTRAINT pk_links PRIMARY KEY (hash), 
	CONSTRAINT fk_links_person_id FOREIGN KEY(person_id) REFERENCES people (id)
);
INSERT INTO "links" VALUES('59dbe465cec4cfc5242d326f7fa365e75ebfb210b41b63062b50c7d54bfc4a3b',1,'2027-01-11 15:00:00.000000',NULL);
INSERT INTO "links" VALUES('4425eddd66602d3972174f01275542fdcd43b39303011fa9ac347c73883c9400',4,'2027-01-11 15:00:00.000000',NULL);
INSERT INTO "links" VALUES('bd359e46123fbecf67882fa9a0154b96baf4a911157728de500be4097f3e5965',2,'2027-01-11 15:00:00.000000',NULL);
INSERT INTO "links" VALUES('ecb9a6dc137ac09b64ecc76f52664ec1a13dbfaf6da60e0f5cb38a630cfc83e0',3,'2027-01-11 15:00:00.000000',NULL);
CREATE TABLE overrides (
	id INTEGER NOT NULL, 
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	item TEXT NOT NULL, 
	points DOUBLE, 
	comment TEXT NOT NULL, 
	made_by INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_overrides PRIMARY KEY (id), 
	CONSTRAINT fk_overrides_made_by FOREIGN KEY(made_by) REFERENCES people (id), 
	CONSTRAINT fk_overrides_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_overrides_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "overrides" VALUES(1,1,2,'Q1a',0.5,'Démarche juste',4,'2027-01-11 15:00:00.000000');
CREATE TABLE papers (
	publication_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	content TEXT NOT NULL, 
	CONSTRAINT pk_papers PRIMARY KEY (publication_id, name), 
	CONSTRAINT fk_papers_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "papers" VALUES(1,'001','{"code":"H7M-C9X","instructions":"","questions":[{"exercise":"2.11","givens":{"mu1":0.08,"mu2":0.05,"n":11,"defer":4},"parts":["q1","density"],"items":["Q1a","Q1b"],"points":["1","1"],"arithmetic":true}]}');
INSERT INTO "papers" VALUES(1,'002','{"code":"X3V-R2J","instructions":"","questions":[{"exercise":"2.11","givens":{"mu1":0.03,"mu2":0.16,"n":8,"defer":3},"parts":["q1","density"],"items":["Q1a","Q1b"],"points":["1","1"],"arithmetic":true}]}');
CREATE TABLE people (
	id INTEGER NOT NULL, 
	identifier TEXT NOT NULL, 
	folded TEXT NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	other_ids TEXT NOT NULL, 
	role VARCHAR(16) NOT NULL, 
	removed_at DATETIME, 
	CONSTRAINT pk_people PRIMARY KEY (id), 
	CONSTRAINT ck_people_role CHECK (role IN ('student', 'grader', 'instructor')), 
	CONSTRAINT uq_people_folded UNIQUE (folded)
);
INSERT INTO "people" VALUES(1,'instructor','instructor','','','[]','instructor',NULL);
INSERT INTO "people" VALUES(2,'001','001','Zoé','zoe@example.invalid','["zcote"]','student',NULL);
INSERT INTO "people" VALUES(3,'002','002','An','an@example.invalid','[]','student',NULL);
INSERT INTO "people" VALUES(4,'grader','grader','','','[]','grader',NULL);
CREATE TABLE publications (
	id INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	language VARCHAR(16) NOT NULL, 
	digest VARCHAR(64) NOT NULL, 
	issued TEXT NOT NULL, 
	published_at DATETIME NOT NULL, 
	published_by INTEGER NOT NULL, 
	opens_at DATETIME NOT NULL, 
	closes_at DATETIME, 
	attempts INTEGER NOT NULL, 
	feedback VARCHAR(16) NOT NULL, 
	solutions VARCHAR(16) NOT NULL, 
	released_at DATETIME, 
	withdrawn_at DATETIME, 
	CONSTRAINT pk_publications PRIMARY KEY (id), 
	CONSTRAINT fk_publications_published_by FOREIGN KEY(published_by) REFERENCES people (id)
);
INSERT INTO "publications" VALUES(1,'Devoir','fr','d5f9bbb2c1d89fab076db190ee996b5944626a97e3683dbf491d45669a11c7fa','"{\n\"format\":\"viager-issued-set\",\n\"version\":1,\n\"secret\":\"s\",\n\"set\":{\"title\":\"Devoir\",\"course\":\"\",\"date\":\"\",\"instructions\":\"\",\"language\":\"fr\",\"paper\":\"letter\",\"shuffle\":false,\"tolerance\":null,\"follow_through\":1.0,\"imprecise\":0.5,\"arithmetic\":true,\"question\":[{\"exercise\":\"2.11\",\"pick\":[],\"topic\":\"\",\"parts\":[\"q1\",\"density\"],\"points\":2,\"numbers\":\"random\",\"givens\":{},\"tolerance\":null,\"follow_through\":null,\"imprecise\":null,\"arithmetic\":null}]},\n\"forms\":[\n{\"number\":1,\"exercise\":\"2.11\",\"givens\":[\"mu1\",\"mu2\",\"n\",\"defer\"],\"parts\":[\"q1\",\"density\"],\"points\":[\"1\",\"1\"]}\n],\n\"students\":[\n{\"id\":\"001\",\"name\":\"Zo\u00e9\",\"email\":\"zoe@example.invalid\",\"other_ids\":[\"zcote\"]},\n{\"id\":\"002\",\"name\":\"An\",\"email\":\"an@example.invalid\",\"other_ids\":[]}\n],\n\"papers\":[\n[\"001\",\"H7M-C9X\",[[0,[0.08,0.05,11,4],[0.46811758631153566,\"0.08*exp(-0.13*t)\"],[0.00023405879315576783,1e-09]]]],\n[\"002\",\"X3V-R2J\",[[0,[0.03,0.16,8,3],[0.12336128100754502,\"0.03*exp(-0.19*t)\"],[6.168064050377252e-05,1e-09]]]]\n]\n}\n"','2027-01-11 15:00:00.000000',1,'2027-01-11 15:00:00.000000','2027-01-11 16:00:00.000000',1,'release','release',NULL,NULL);
CREATE TABLE reserved_variants (
	variant VARCHAR(64) NOT NULL, 
	publication_id INTEGER NOT NULL, 
	CONSTRAINT pk_reserved_variants PRIMARY KEY (variant, publication_id), 
	CONSTRAINT fk_reserved_variants_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "reserved_variants" VALUES('cdf6321446c721d07ab711116dfe564d98b8e1b7bfae8a165480d865e3cb8cc2',1);
INSERT INTO "reserved_variants" VALUES('7b1de3f95cf018ec68ceb7355f85a04db1ca9bd2f74a34bbc51dc91bca714313',1);
CREATE TABLE saved_problems (
	visitor VARCHAR(64) NOT NULL, 
	variant VARCHAR(64) NOT NULL, 
	exercise TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	detail TEXT NOT NULL, 
	CONSTRAINT pk_saved_problems PRIMARY KEY (visitor, variant)
);
INSERT INTO "saved_problems" VALUES('30080f4867eef217b0dea6c60cb7f010dddccc5891ea67b633e114545a4ae3be','05d51e8e8b5b0d52a68fe421e0f21e06888d01e2db45c49d6037e077224f2163','2.11','2027-01-11 15:00:00.000000','{"seed":1,"givens":{"mu1":0.15,"mu2":0.36,"n":5,"defer":3},"state":{"q1":"0,1"}}');
CREATE TABLE sessions (
	hash VARCHAR(64) NOT NULL, 
	person_id INTEGER NOT NULL, 
	link VARCHAR(64), 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sessions PRIMARY KEY (hash), 
	CONSTRAINT fk_sessions_link FOREIGN KEY(link) REFERENCES links (hash), 
	CONSTRAINT fk_sessions_person_id FOREIGN KEY(person_id) REFERENCES people (id)
);
INSERT INTO "sessions" VALUES('657e61d7eb9d93727ace99f58b668760e025aa0e726e9756fd4d2dea0936d1dd',1,'59dbe465cec4cfc5242d326f7fa365e75ebfb210b41b63062b50c7d54bfc4a3b','2027-02-10 15:00:00.000000');
INSERT INTO "sessions" VALUES('e99a2c3450d435ed5d81f1e569d33664060284096d77f846b7b162298d2a0ce6',4,'4425eddd66602d3972174f01275542fdcd43b39303011fa9ac347c73883c9400','2027-02-10 15:00:00.000000');
INSERT INTO "sessions" VALUES('0cf178ce0584cf4a4070a4572cea305f97ca080426cc3fa9b8e49be7af8bd17b',2,'bd359e46123fbecf67882fa9a0154b96baf4a911157728de500be4097f3e5965','2027-02-10 15:00:00.000000');
INSERT INTO "sessions" VALUES('568f85ec4a0ae1e027a60d819051dcdf5c87a35fdf597091d3a0f1e182fc4fab',3,'ecb9a6dc137ac09b64ecc76f52664ec1a13dbfaf6da60e0f5cb38a630cfc83e0','2027-02-10 15:00:00.000000');
CREATE INDEX ix_events_visitor_variant ON events (visitor, variant);
CREATE INDEX ix_exams_visitor ON exams (visitor);
CREATE INDEX ix_links_person_id ON links (person_id);
CREATE INDEX ix_overrides_publication_id ON overrides (publication_id);
CREATE INDEX ix_sessions_person_id ON sessions (person_id);
COMMIT;

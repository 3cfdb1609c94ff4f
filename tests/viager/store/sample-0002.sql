BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE assignments (
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	paper TEXT NOT NULL, draw INTEGER DEFAULT '0' NOT NULL, since DATETIME, seen_at DATETIME, watched BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT pk_assignments PRIMARY KEY (publication_id, person_id), 
	CONSTRAINT fk_assignments_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_assignments_publication_id_paper FOREIGN KEY(publication_id, paper) REFERENCES papers (publication_id, name), 
	CONSTRAINT fk_assignments_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "assignments" VALUES(1,2,'001',1,'2027-01-11 15:10:00.000000',NULL,1);
INSERT INTO "assignments" VALUES(1,3,'002',0,NULL,'2027-01-11 16:10:00.000000',1);
INSERT INTO "assignments" VALUES(1,5,'003',0,'2027-01-11 16:10:00.000000',NULL,1);
CREATE TABLE courses (
	id VARCHAR(64) NOT NULL, 
	CONSTRAINT pk_courses PRIMARY KEY (id)
);
INSERT INTO "courses" VALUES('632f4d261113dcc6');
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
INSERT INTO "decisions" VALUES(1,1,'{"dropped":["Q1b"]}',4,'2027-01-11 15:10:00.000000');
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
INSERT INTO "drafts" VALUES(1,2,'2027-01-11 15:10:00.000000','fr','{"Q1a":"0.33636157453762533","Q1b":""}');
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
INSERT INTO "events" VALUES(1,'30080f4867eef217b0dea6c60cb7f010dddccc5891ea67b633e114545a4ae3be','2027-01-11 16:10:00.000000','check','2.11','05d51e8e8b5b0d52a68fe421e0f21e06888d01e2db45c49d6037e077224f2163','{"seed":1,"givens":{"mu1":0.15,"mu2":0.36,"n":5,"defer":3},"language":"fr","answers":{"q1":["0,1","wrong",0.0,""]},"hints_used":0}');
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
INSERT INTO "exams" VALUES(1,'30080f4867eef217b0dea6c60cb7f010dddccc5891ea67b633e114545a4ae3be','fr','2027-01-11 16:10:00.000000','2027-01-11 16:25:00.000000',NULL,'[{"exercise":"2.15","givens":{"x":72,"l0":30000,"q1":[0.02,0.03],"q2":[0.07,0.11]},"points":8}]','[{}]');
CREATE TABLE exercise_folders (
	id INTEGER NOT NULL, 
	origin TEXT NOT NULL, 
	exercises TEXT NOT NULL, 
	files TEXT NOT NULL, 
	sets TEXT NOT NULL, 
	CONSTRAINT pk_exercise_folders PRIMARY KEY (id)
);
INSERT INTO "exercise_folders" VALUES(1,'/home/instructor/mine','{"X1":"x1.py"}','{"x1.py":"IiIiQSBwdXJlIGVuZG93bWVudC4gQ2hhbmdlIGFueXRoaW5nIGhlcmU6IGRvY3Mvd3JpdGluZy1leGVyY2lzZXMubWQgZXhwbGFpbnMgZWFjaCBwaWVjZS4iIiIKCiMgZm10OiBvZmYKZnJvbSBleGVyY2lzZXMgaW1wb3J0ICggICMgbm9xYTogSTAwMQogICAgQUdFLCBGQUNUT1IsIE1PTkVZLCBQUk9CQUJJTElUWSwgUkFURSwgWUVBUlMsIEV2ZW50LCBFeGVyY2lzZSwgR2l2ZW4sIEdpdmVucywgTWlzdGFrZSwgUGFydCwgVGV4dCwgVGltZWxpbmUsIFdvcmssCiAgICBiZXR3ZWVuLAopCmZyb20gZXhlcmNpc2VzLnRvcGljcyBpbXBvcnQgUkVWSUVXCgojIEV2ZXJ5IFRleHQgaXMgRnJlbmNoLCB0aGVuIEVuZ2xpc2guIEEgbWlzdGFrZSdzIGxlc3NvbiBtdXN0IG5vdCBnaXZlIHRoZSBhbnN3ZXIgYXdheS4KTk9fU1VSVklWQUwgPSBNaXN0YWtlKCJub19zdXJ2aXZhbCIsIFRleHQoCiAgICAiTGUgY2FwaXRhbCBuJ2VzdCB2ZXJzw6kgcXUnZW4gY2FzIGRlIHN1cnZpZSA6IGlsIG1hbnF1ZSB1bmUgcHJvYmFiaWxpdMOpLiIsCiAgICAiVGhlIHN1bSBpcyBwYWlkIG9ubHkgb24gc3Vydml2YWw6IGEgcHJvYmFiaWxpdHkgaXMgbWlzc2luZy4iLAopKQoKCiMgV3JpdGUgdGhlIHNvbHV0aW9uIG9uY2UuIEFuc3dlcnMsIHRvbGVyYW5jZXMsIGhpbnRzIGFuZCBmb2xsb3ctdGhyb3VnaCBtYXJrcyBhbGwgY29tZSBmcm9tIGl0LgpkZWYgc29sdmUoZzogR2l2ZW5zLCB3OiBXb3JrKSAtPiBOb25lOgogICAgdy5zaG93KFRpbWVsaW5lKFswLCBnLm5dLCBhYm92ZT1bRXZlbnQoZy5uLCBnLmJlbmVmaXQpXSwgYWdlPWcueCkpCiAgICB2ID0gdy5zdGVwKCJ2IiwgMSAvICgxICsgZy5pKSwgRkFDVE9SLCBUZXh0KCJPbiBhY3R1YWxpc2UgZCd1biBhbi4iLCAiRGlzY291bnQgZm9yIG9uZSB5ZWFyLiIpKQogICAgZmFjdG9yID0gdy5hbnN3ZXIoImZhY3RvciIsIHYqKmcubiAqIGcuc3Vydml2YWwsIFRleHQoCiAgICAgICAgIk9uIGFjdHVhbGlzZSBzdXIgPDxuPj4gYW5zLCBwdWlzIG9uIHBvbmTDqHJlIHBhciBsYSBwcm9iYWJpbGl0w6kgZGUgc3VydmllLiIsCiAgICAgICAgIkRpc2NvdW50IG92ZXIgPDxuPj4geWVhcnMsIHRoZW4gd2VpZ2h0IGJ5IHRoZSBwcm9iYWJpbGl0eSBvZiBzdXJ2aXZhbC4iLAogICAgKSwgbWlzdGFrZXM9e05PX1NVUlZJVkFMOiB2KipnLm59KQogICAgdy5hbnN3ZXIoInByZW1pdW0iLCBnLmJlbmVmaXQgKiBmYWN0b3IsIFRleHQoCiAgICAgICAgIkxhIHByaW1lIHVuaXF1ZSBlc3QgbGEgdmFsZXVyIHByw6lzZW50ZSBhY3R1YXJpZWxsZSBkdSBjYXBpdGFsLiIsCiAgICAgICAgIlRoZSBzaW5nbGUgcHJlbWl1bSBpcyB0aGUgYWN0dWFyaWFsIHByZXNlbnQgdmFsdWUgb2YgdGhlIHN1bS4iLAogICAgKSkKCgpFWEVSQ0lTRSA9IEV4ZXJjaXNlKAogICAgaWQ9IlgxIiwKICAgIHRvcGljPVJFVklFVywKICAgIHRpdGxlPVRleHQoIkNhcGl0YWwgZGlmZsOpcsOpIiwgIk93biBxdWVzdGlvbiBYMSIpLAogICAgZGlmZmljdWx0eT0xLAogICAgbWludXRlcz01LAogICAgIyBHaXZlbih2YWx1ZSBpbiB0aGUgY291cnNlLCBraW5kLCBob3cgdG8gZHJhdyBvdGhlcnMsIHN5bWJvbCkKICAgIGdpdmVucz17CiAgICAgICAgIngiOiBHaXZlbig1MCwgQUdFLCBiZXR3ZWVuKDQwLCA2MCkpLAogICAgICAgICJuIjogR2l2ZW4oMTAsIFlFQVJTLCBiZXR3ZWVuKDEwLCAyMCkpLAogICAgICAgICJzdXJ2aXZhbCI6IEdpdmVuKDAuOTUsIFBST0JBQklMSVRZLCBiZXR3ZWVuKDAuOCwgMC45NywgMC4wMSksICJ7fV97PDxuPj59cF97PDx4Pj59IiksCiAgICAgICAgImJlbmVmaXQiOiBHaXZlbigxMF8wMDAsIE1PTkVZLCBiZXR3ZWVuKDUwMDAsIDUwXzAwMCwgNTAwMCksICJiIiksCiAgICAgICAgImkiOiBHaXZlbigwLjA1LCBSQVRFLCBiZXR3ZWVuKDAuMDIsIDAuMDcsIDAuMDA1KSwgImkiKSwKICAgIH0sCiAgICAjIE1hcmtkb3duIHdpdGggJG1hdGhlbWF0aWNzJDsgPDxuYW1lPj4gcHJpbnRzIGEgZ2l2ZW4uCiAgICBzdGF0ZW1lbnQ9VGV4dCgKICAgICAgICAiVW5lIHBlcnNvbm5lIGRlIDw8eD4+IGFucyByZWNldnJhIDw8YmVuZWZpdD4+IGRhbnMgPDxuPj4gYW5zIHNpIGVsbGUgZXN0IGVuIHZpZS4gIgogICAgICAgICJPbiBkb25uZSAke31fezw8bj4+fXBfezw8eD4+fSA9IDw8c3Vydml2YWw+PiQgZXQgJGkgPSA8PGk+PiQuIiwKICAgICAgICAiQSBsaWZlIGFnZWQgPDx4Pj4gd2lsbCByZWNlaXZlIDw8YmVuZWZpdD4+IGluIDw8bj4+IHllYXJzIGlmIHRoZW4gYWxpdmUuICIKICAgICAgICAiWW91IGFyZSBnaXZlbiAke31fezw8bj4+fXBfezw8eD4+fSA9IDw8c3Vydml2YWw+PiQgYW5kICRpID0gPDxpPj4kLiIsCiAgICApLAogICAgIyBBIHBhcGVyIG1heSBhc2sgb25lIHBhcnQgYWxvbmUsIHNvIGVhY2ggcHJvbXB0IG11c3Qgc3RhbmQgYnkgaXRzZWxmLgogICAgcGFydHM9WwogICAgICAgIFBhcnQoImZhY3RvciIsIEZBQ1RPUiwgInt9X3s8PG4+Pn1FX3s8PHg+Pn0iLCBUZXh0KAogICAgICAgICAgICAiQ2FsY3VsZXogbGEgdmFsZXVyIHByw6lzZW50ZSBhY3R1YXJpZWxsZSBkJ3VuIGNhcGl0YWwgZGUgMS4iLAogICAgICAgICAgICAiRmluZCB0aGUgYWN0dWFyaWFsIHByZXNlbnQgdmFsdWUgb2YgYSBzdW0gb2YgMS4iKSksCiAgICAgICAgUGFydCgicHJlbWl1bSIsIE1PTkVZLCAiUCIsIFRleHQoIkNhbGN1bGV6IGxhIHByaW1lIHVuaXF1ZSBuZXR0ZS4iLCAiRmluZCB0aGUgbmV0IHNpbmdsZSBwcmVtaXVtLiIpKSwKICAgIF0sCiAgICBzb2x2ZT1zb2x2ZSwKKQo="}','{}');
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
INSERT INTO "extensions" VALUES(1,3,'2027-01-12 16:10:00.000000',0,1,'2027-01-11 16:10:00.000000');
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
	made_by INTEGER NOT NULL, draw INTEGER DEFAULT '0' NOT NULL, 
	CONSTRAINT pk_hand_ins PRIMARY KEY (id), 
	CONSTRAINT ck_hand_ins_attempt CHECK (attempt BETWEEN 1 AND attempts_allowed), 
	CONSTRAINT fk_hand_ins_made_by FOREIGN KEY(made_by) REFERENCES people (id), 
	CONSTRAINT fk_hand_ins_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_hand_ins_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id), 
	CONSTRAINT uq_hand_ins_publication_id_person_id_attempt UNIQUE (publication_id, person_id, attempt), 
	CONSTRAINT uq_hand_ins_publication_id_person_id_token UNIQUE (publication_id, person_id, token), 
	CONSTRAINT uq_hand_ins_receipt UNIQUE (receipt)
);
INSERT INTO "hand_ins" VALUES(1,1,2,1,2,'ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb','JTRW-F2MM-7MVT','2027-01-11 15:00:00.000000','fr','{"Q1a":"0,25","Q1b":""}',2,0);
INSERT INTO "hand_ins" VALUES(2,1,2,2,2,'3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d','N7P9-69XV-4JFC','2027-01-11 15:10:00.000000','fr','{"Q1a":"0.33636157453762533","Q1b":""}',2,1);
CREATE TABLE links (
	hash VARCHAR(64) NOT NULL, 
	person_id INTEGER NOT NULL, 
	made_at DATETIME NOT NULL, 
	revoked_at DATETIME, 
	CONSTRAINT pk_links PRIMARY KEY (hash), 
	CONSTRAINT fk_links_person_id FOREIGN KEY(person_id) REFERENCES people (id)
);
INSERT INTO "links" VALUES('54b73f3b596183033485c3d5e65a621ac88d99cf790dc4f1535490881429811b',1,'2027-01-11 15:00:00.000000',NULL);
INSERT INTO "links" VALUES('3fff700c3bf1d632ef91fc2f4d824106e29183830dda651d039cf598d4340c40',4,'2027-01-11 15:00:00.000000',NULL);
INSERT INTO "links" VALUES('264974824746b3b529d8ffa86881bd5648689964bca2054e9b80dfb452cff6ba',2,'2027-01-11 15:00:00.000000',NULL);
INSERT INTO "links" VALUES('ddd4ea20ff7a97077dadc612d17e76ccf6cb55ba5c867081b4c34911647fb104',3,'2027-01-11 15:00:00.000000',NULL);
CREATE TABLE overrides (
	id INTEGER NOT NULL, 
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	item TEXT NOT NULL, 
	points DOUBLE, 
	comment TEXT NOT NULL, 
	made_by INTEGER NOT NULL, 
	at DATETIME NOT NULL, draw INTEGER DEFAULT '0' NOT NULL, 
	CONSTRAINT pk_overrides PRIMARY KEY (id), 
	CONSTRAINT fk_overrides_made_by FOREIGN KEY(made_by) REFERENCES people (id), 
	CONSTRAINT fk_overrides_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_overrides_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "overrides" VALUES(1,1,2,'Q1a',0.5,'Démarche juste',4,'2027-01-11 15:00:00.000000',0);
CREATE TABLE papers (
	publication_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	content TEXT NOT NULL, 
	CONSTRAINT pk_papers PRIMARY KEY (publication_id, name), 
	CONSTRAINT fk_papers_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "papers" VALUES(1,'001','{"code":"K7X-W3W","instructions":"","questions":[{"exercise":"2.11","givens":{"mu1":0.11,"mu2":0.21,"n":12,"defer":5},"parts":["q1","density"],"items":["Q1a","Q1b"],"points":["1","1"],"arithmetic":true}]}');
INSERT INTO "papers" VALUES(1,'002','{"code":"X3V-R2J","instructions":"","questions":[{"exercise":"2.11","givens":{"mu1":0.03,"mu2":0.16,"n":8,"defer":3},"parts":["q1","density"],"items":["Q1a","Q1b"],"points":["1","1"],"arithmetic":true}]}');
INSERT INTO "papers" VALUES(1,'003','{"code":"R2T-D4H","instructions":"","questions":[{"exercise":"2.11","givens":{"mu1":0.06,"mu2":0.17,"n":9,"defer":6},"parts":["q1","density"],"items":["Q1a","Q1b"],"points":["1","1"],"arithmetic":true}]}');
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
INSERT INTO "people" VALUES(5,'003','003','','','[]','student',NULL);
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
INSERT INTO "publications" VALUES(1,'Devoir','fr','ffffd7f30be71d3acddb414163742d9a571cb098c907421554e11965e5622916','"{\n\"format\":\"viager-issued-set\",\n\"version\":1,\n\"secret\":\"s\",\n\"set\":{\"title\":\"Devoir\",\"course\":\"\",\"date\":\"\",\"instructions\":\"\",\"language\":\"fr\",\"paper\":\"letter\",\"shuffle\":false,\"tolerance\":null,\"follow_through\":1.0,\"imprecise\":0.5,\"arithmetic\":true,\"question\":[{\"exercise\":\"2.11\",\"pick\":[],\"topic\":\"\",\"parts\":[\"q1\",\"density\"],\"points\":2,\"numbers\":\"random\",\"givens\":{},\"tolerance\":null,\"follow_through\":null,\"imprecise\":null,\"arithmetic\":null}]},\n\"forms\":[\n{\"number\":1,\"exercise\":\"2.11\",\"givens\":[\"mu1\",\"mu2\",\"n\",\"defer\"],\"parts\":[\"q1\",\"density\"],\"points\":[\"1\",\"1\"]}\n],\n\"students\":[\n{\"id\":\"001\",\"name\":\"Zo\u00e9\",\"email\":\"zoe@example.invalid\",\"other_ids\":[\"zcote\"]},\n{\"id\":\"002\",\"name\":\"An\",\"email\":\"an@example.invalid\",\"other_ids\":[]},\n{\"id\":\"003\",\"name\":\"\",\"email\":\"\",\"other_ids\":[]}\n],\n\"papers\":[\n[\"001\",\"K7X-W3W\",[[0,[0.11,0.21,12,5],[0.33636157453762533,\"0.11*exp(-0.32*t)\"],[0.00016818078726881267,1e-09]]]],\n[\"002\",\"X3V-R2J\",[[0,[0.03,0.16,8,3],[0.12336128100754502,\"0.03*exp(-0.19*t)\"],[6.168064050377252e-05,1e-09]]]],\n[\"003\",\"R2T-D4H\",[[0,[0.06,0.17,9,6],[0.2279515352073812,\"0.06*exp(-0.23*t)\"],[0.0001139757676036906,1e-09]]]]\n]\n}\n"','2027-01-11 15:00:00.000000',1,'2027-01-11 15:00:00.000000','2027-01-11 16:00:00.000000',2,'release','release','2027-01-11 16:10:00.000000',NULL);
CREATE TABLE redraws (
	publication_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	draw INTEGER NOT NULL, 
	issued TEXT NOT NULL, 
	draft TEXT NOT NULL, 
	seen_at DATETIME, 
	watched BOOLEAN NOT NULL, 
	made_by INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_redraws PRIMARY KEY (publication_id, person_id, draw), 
	CONSTRAINT fk_redraws_made_by FOREIGN KEY(made_by) REFERENCES people (id), 
	CONSTRAINT fk_redraws_person_id FOREIGN KEY(person_id) REFERENCES people (id), 
	CONSTRAINT fk_redraws_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "redraws" VALUES(1,2,0,'"{\n\"format\":\"viager-issued-set\",\n\"version\":1,\n\"secret\":\"\",\n\"set\":{\"title\":\"Devoir\",\"course\":\"\",\"date\":\"\",\"instructions\":\"\",\"language\":\"fr\",\"paper\":\"letter\",\"shuffle\":false,\"tolerance\":null,\"follow_through\":1.0,\"imprecise\":0.5,\"arithmetic\":true,\"question\":[{\"exercise\":\"2.11\",\"pick\":[],\"topic\":\"\",\"parts\":[\"q1\",\"density\"],\"points\":2,\"numbers\":\"random\",\"givens\":{},\"tolerance\":null,\"follow_through\":null,\"imprecise\":null,\"arithmetic\":null}]},\n\"forms\":[\n{\"number\":1,\"exercise\":\"2.11\",\"givens\":[\"mu1\",\"mu2\",\"n\",\"defer\"],\"parts\":[\"q1\",\"density\"],\"points\":[\"1\",\"1\"]}\n],\n\"students\":[\n\n],\n\"papers\":[\n[\"001\",\"H7M-C9X\",[[0,[0.08,0.05,11,4],[0.46811758631153566,\"0.08*exp(-0.13*t)\"],[0.00023405879315576783,1e-09]]]]\n]\n}\n"','{"Q1a":"unsent","Q1b":""}',NULL,1,1,'2027-01-11 15:10:00.000000');
CREATE TABLE reserved_variants (
	variant VARCHAR(64) NOT NULL, 
	publication_id INTEGER NOT NULL, 
	CONSTRAINT pk_reserved_variants PRIMARY KEY (variant, publication_id), 
	CONSTRAINT fk_reserved_variants_publication_id FOREIGN KEY(publication_id) REFERENCES publications (id)
);
INSERT INTO "reserved_variants" VALUES('cdf6321446c721d07ab711116dfe564d98b8e1b7bfae8a165480d865e3cb8cc2',1);
INSERT INTO "reserved_variants" VALUES('7b1de3f95cf018ec68ceb7355f85a04db1ca9bd2f74a34bbc51dc91bca714313',1);
INSERT INTO "reserved_variants" VALUES('b51479a569fecd4c654ee93ca2688f6293fa493a14f9ee3d5c0b9f89a3b8788d',1);
INSERT INTO "reserved_variants" VALUES('4ec8e8297ddbf6a2e5e570a2f1bdedae8ce0599b54b0964a8a389d0738ad6a82',1);
CREATE TABLE saved_problems (
	visitor VARCHAR(64) NOT NULL, 
	variant VARCHAR(64) NOT NULL, 
	exercise TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	detail TEXT NOT NULL, 
	CONSTRAINT pk_saved_problems PRIMARY KEY (visitor, variant)
);
INSERT INTO "saved_problems" VALUES('30080f4867eef217b0dea6c60cb7f010dddccc5891ea67b633e114545a4ae3be','05d51e8e8b5b0d52a68fe421e0f21e06888d01e2db45c49d6037e077224f2163','2.11','2027-01-11 16:10:00.000000','{"seed":1,"givens":{"mu1":0.15,"mu2":0.36,"n":5,"defer":3},"state":{"q1":"0,1"}}');
CREATE TABLE sessions (
	hash VARCHAR(64) NOT NULL, 
	person_id INTEGER NOT NULL, 
	link VARCHAR(64), 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sessions PRIMARY KEY (hash), 
	CONSTRAINT fk_sessions_link FOREIGN KEY(link) REFERENCES links (hash), 
	CONSTRAINT fk_sessions_person_id FOREIGN KEY(person_id) REFERENCES people (id)
);
INSERT INTO "sessions" VALUES('70982211d4a4f8ce3bc0cd3d4b808e53bb1febbfb93c4426cc8d9874b5217926',1,'54b73f3b596183033485c3d5e65a621ac88d99cf790dc4f1535490881429811b','2027-02-10 15:00:00.000000');
INSERT INTO "sessions" VALUES('d432f16f691fd25c3595f210951ead1e549476cd10d58b6e04886c52a3690991',4,'3fff700c3bf1d632ef91fc2f4d824106e29183830dda651d039cf598d4340c40','2027-02-10 15:00:00.000000');
INSERT INTO "sessions" VALUES('49baa280d0b117d5d256d09c46c5a723341b47ced9e2a6bd60c00bdf9eee7334',2,'264974824746b3b529d8ffa86881bd5648689964bca2054e9b80dfb452cff6ba','2027-02-10 15:00:00.000000');
INSERT INTO "sessions" VALUES('39f345a3922e801023f78295fca21e361d0bc9a4ae9676bf40d45558f184a506',3,'ddd4ea20ff7a97077dadc612d17e76ccf6cb55ba5c867081b4c34911647fb104','2027-02-10 15:00:00.000000');
CREATE INDEX ix_events_visitor_variant ON events (visitor, variant);
CREATE INDEX ix_exams_visitor ON exams (visitor);
CREATE INDEX ix_links_person_id ON links (person_id);
CREATE INDEX ix_overrides_publication_id ON overrides (publication_id);
CREATE INDEX ix_sessions_person_id ON sessions (person_id);
COMMIT;

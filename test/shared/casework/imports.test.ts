import { describe, expect, test } from 'vitest';
import { importFile } from '#shared/casework/imports/apply';
import { exportFile } from '#shared/casework/imports/export';
import { refuse } from '#shared/kernel/refusal';
import { lines } from '#shared/payments/lines';
import { eligibility, ownerships, producers } from '#shared/producers/records';
import { toCsv, toXlsx } from '#shared/reports/spreadsheet';
import { fileOf } from '../../support/areas/farms.ts';
import { FILES, load, loadCounty, openCounty, preview, producersFile } from '../../support/areas/imports.ts';
import { CLAY } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';
import { createOffice, snapshot } from '../../support/office.ts';

const KINDS = Object.keys(FILES);
const exported = (desk, kind, more) => desk.ask(exportFile, { kind, year: 2023, ...more });
const placesOf = ({ problems }) => problems.map(({ row, column }) => `${row} ${column}`);
const producer = async (desk, id) => (await desk.rows(producers)).find((one) => one.id === id);

describe('importing in the app', () => {
  test('loads a county from its files, through to payment', async () => {
    const desk = await openCounty();
    expect(await producer(desk, 'J')).toMatchObject({
      guardianId: 'A',
      birthDate: '2012-03-14',
      counties: [CLAY],
    });
    expect(await fileOf(desk, '101')).toMatchObject({
      physicalCounty: '01001',
      ownerIds: ['A', 'B'],
      baseAcres: '1000.25',
      acreageReportedOn: '2023-07-14',
      acreage: {
        report: {
          state: 'certified',
          fields: [{ shares: [{ share: '0.75' }, { share: '0.25' }] }, { crop: 'Alfalfa' }],
        },
      },
    });
    expect((await desk.rows(lines)).map(({ reference, earned }) => `${reference} ${earned}`)).toEqual([
      'R-2 500.00',
      'R-1 4115.00',
    ]);
  });

  test('finds nothing to do in the same files again, or in its own exports', async () => {
    const desk = await openCounty();
    for (const kind of KINDS) {
      const printout = await exported(desk, kind);
      for (const content of [FILES[kind], toCsv(printout), await toXlsx(printout)]) {
        const { records, steps, warnings } = await load(desk, kind, content);
        expect([kind, records.length > 0, steps, warnings]).toEqual([kind, true, [], []]);
      }
    }
  });

  test('rebuilds the records in another office from exports, which hold no tax ID and no formula', async () => {
    const [first, second] = [await openCounty(), await openCounty('producers')];
    for (const kind of KINDS) await load(second, kind, toCsv(await exported(first, kind)));
    for (const kind of KINDS.slice(1))
      expect((await exported(second, kind)).sections).toEqual((await exported(first, kind)).sections);
    expect(await producer(second, 'F')).toMatchObject({ name: '=Formula Farms', taxId: '' });
    const text = new TextDecoder().decode(toCsv(await exported(first, 'producers')));
    expect(text).toContain(",'=Formula Farms,");
    expect(text).toContain('***-**-0004');
    expect(text).not.toMatch(/\d{7}/);
  });

  test.each(KINDS)('matches every column of the %s template', async (kind) => {
    const desk = await createOffice();
    const { matching } = await load(
      desk,
      kind,
      await toXlsx(await exported(desk, kind, { isTemplate: true })),
    );
    expect(matching.columns.filter(({ position }) => position === null)).toEqual([]);
  });

  test('lists every bad row with its cause, from cells and from rules, and changes nothing', async () => {
    const desk = await openCounty('gross');
    const before = await snapshot(desk.store);
    const rows = [
      'TEST,2023,A,1,10',
      'TEST,2023,A,2,ten',
      'NOPE,2023,A,3,10',
      'TEST,2023,Zed,4,10',
      'TEST,2023,A,5,1.50',
      'TEST,2023,A,1,20',
      'TEST,2023,A,7,30',
    ];
    const seen = await preview(desk, 'gross', ['program,year,payee,reference,gross', ...rows].join('\n'));
    expect(placesOf(seen)).toEqual(['3 gross', '4 program', '5 payee', '6 gross', '7 undefined']);
    expect(seen.problems[3].message).toContain('whole dollars');
    expect(seen.effects.map(({ after }) => after)).toEqual(['10.00', '30.00']);
    expect(await snapshot(desk.store)).toEqual(before);
    await desk.run(importFile, { file: 'file', steps: seen.steps });
    expect((await desk.rows(lines)).map((line) => line.reference)).toEqual(['1', '7']);
  });

  test('does not pay again under a reference that a spreadsheet has respelled', async () => {
    const desk = await openCounty('gross');
    await load(desk, 'gross', 'program,year,payee,reference,gross\nTEST,2023,A,0101,10');
    const seen = await preview(desk, 'gross', 'program,year,payee,reference,gross\nTEST,2023,A,101,10');
    expect([placesOf(seen), seen.steps]).toEqual([['2 reference'], []]);
  });

  test('never imports part of a list of members', async () => {
    const desk = await openCounty('members');
    const badShare = await preview(desk, 'members', 'year,parent,member,share\n2023,F,A,0.5\n2023,F,B,50');
    expect([placesOf(badShare), badShare.steps]).toEqual([['3 share'], []]);
    const badParent = await preview(desk, 'members', 'year,parent,member,share\n2023,F,A,0.5\n2023,FF,B,0.5');
    expect(badParent.canSkipProblems).toBe(false);
    expect(
      placesOf(await preview(desk, 'members', 'year,parent,member,share\n2023,F,A,0.5\n2023,F,A,0.5')),
    ).toEqual(['3 member']);
  });

  test('points a rule about one field of a report to its row', async () => {
    const desk = await openCounty('acreage');
    expect(placesOf(await preview(desk, 'acreage', FILES.acreage.replace('101,2,1', '101,9,1')))).toEqual([
      '4 tract',
    ]);
    expect(
      (await preview(desk, 'acreage', FILES.acreage.replace('1134.5,A', '283,A'))).problems[0].message,
    ).toContain('different values');
  });

  test('asks about a column it cannot match, and takes the answer', async () => {
    const desk = await openCounty('members');
    const file =
      'Ownership, 2023\n\nYear,Business,Member,Pct\n2023,F,Ana Muñoz,40%\n2023,F,001-00-0002,60%\nTotal,,,100%';
    const { matching, steps } = await preview(desk, 'members', file);
    expect([matching.headingRow, matching.unused, matching.questions.length, steps]).toEqual([
      2,
      ['Business', 'Pct'],
      2,
      [],
    ]);
    await load(desk, 'members', file, { positions: { parentId: 1, share: 3 } });
    expect((await desk.rows(ownerships))[0].members).toMatchObject([
      { producerId: 'A', share: '0.4' },
      { producerId: 'B', share: '0.6' },
    ]);
  });

  test('changes only the columns that the file has', async () => {
    const desk = await openCounty();
    const { records } = await load(desk, 'eligibility', 'year,producer,agi\n2023,B,Compliant');
    expect(records).toMatchObject([{ effect: 'Change', changed: ['agi'] }]);
    expect((await desk.rows(eligibility))[1]).toMatchObject({ agi: 'Compliant', ad1026: 'Certified' });
    await load(desk, 'producers', 'name,type,ssn,phone\nAna Muñoz,individual,1000001,785-555-0100');
    expect(await producer(desk, 'A')).toMatchObject({
      name: 'Muñoz',
      firstName: 'Ana',
      zip: '01234',
      phone: '785-555-0100',
    });
  });

  test("does not give one person's id or tax ID to another, or guess between namesakes", async () => {
    const desk = await openCounty();
    const seen = await preview(
      desk,
      'producers',
      'id,name,type,tax_id\nA,Stranger,individual,001000009\nZ,Other,individual,001000002\nB,Nobody,individual,',
    );
    expect(placesOf(seen)).toEqual(['2 id', '3 tax_id', '4 id']);
    await load(desk, 'producers', 'name,first_name,type,tax_id\nMuñoz,Ana,individual,001000077');
    const { problems } = await preview(
      desk,
      'eligibility',
      'year,producer,agi\n2023,Ana Muñoz,Compliant\n2023,001-00-0555,Compliant',
    );
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringContaining('could be'),
      expect.stringMatching(/^The number ending in 0555/),
    ]);
  });

  test('reports progress, and a cancel midway leaves nothing', async () => {
    const desk = await (await createNetwork()).join(CLAY);
    const { steps } = await preview(desk, 'producers', producersFile(1500));
    const request = {
      name: importFile.name,
      input: { file: 'file', steps },
      userId: desk.userIds.director,
      county: CLAY,
    };
    const outcome = await desk.workstation.run(request, async (_label, done, total) => {
      if (done > 0) refuse({ message: `Canceled at ${done} of ${total}` });
    });
    expect([outcome.refusals[0].message, await desk.rows(producers)]).toEqual([
      'Canceled at 1000 of 1500',
      [],
    ]);
  });

  test('pays once when two offline laptops import the same amounts', async () => {
    const { join } = await createNetwork();
    const [first, second] = [await join(CLAY), await join(CLAY)];
    await loadCounty(first, 'gross');
    await settle(first, second);
    for (const desk of [first, second]) await load(desk, 'gross', FILES.gross);
    await settle(first, second);
    expect((await second.unsigned()).sort()).toEqual(['4115.00', '500.00']);
  });
});

import { describe, expect, test } from 'vitest';
import { printApplication, printoutsOf } from '#shared/applications/printouts';
import { applicationProgramSlot } from '#shared/applications/program';
import { applications } from '#shared/applications/records';
import { exportFile } from '#shared/casework/imports/export';
import { catalog } from '#shared/catalog';
import { buildDemo } from '#shared/demo/build-demo';
import { createStandalone } from '#shared/kernel/commands/standalone';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { toCsv } from '#shared/reports/spreadsheet';
import { preview } from '../../support/areas/imports.ts';
import { CLAY, createCalendar, Desk } from '../../support/desk.ts';

const calendar = createCalendar('2026-11-16');
const store = createMemoryStore();
await buildDemo(store, catalog, calendar.today);
const backend = createStandalone(store, catalog, calendar.clock);
const all = await new Desk(backend, CLAY, {}, calendar).rows(applications);

describe.each(catalog.itemsIn(applicationProgramSlot).map(({ id }) => id))(
  "the demo's %s applications",
  (programId) => {
    const own = all.filter((application) => application.programId === programId);
    const county = own[0]?.county;
    const desk = new Desk(backend, county, {}, calendar);

    test('print each of their forms, with no raw value in them', async () => {
      expect(own.length).toBeGreaterThan(0);
      for (const application of own.filter((one) => one.county === county).slice(0, 6)) {
        const printouts = await backend.look(county, async (view) => printoutsOf(view, application));
        expect(printouts.length).toBeGreaterThan(0);
        for (const { id } of printouts) {
          const { sections } = await desk.ask(printApplication, { id: application.id, printout: id });
          expect(sections.length).toBeGreaterThan(0);
          expect(JSON.stringify(sections)).not.toMatch(/undefined|\[object|NaN/);
        }
      }
    });

    test('export as a file that imports again with nothing to change', async () => {
      const kind = `applications.${programId}`;
      const file = toCsv(await desk.ask(exportFile, { kind, year: own[0].year }));
      const { matching, problems, records } = await preview(desk, kind, file);
      expect([matching.questions, problems]).toEqual([[], []]);
      expect(new Set(records.map(({ effect }) => effect))).toEqual(new Set(['Already on file']));
    });
  },
);

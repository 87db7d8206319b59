import { expect, test } from 'vitest';
import { catalog } from '#shared/catalog';
import { buildDemo } from '#shared/demo/build-demo';
import { DemoCenter } from '#shared/demo/demo-center';
import { CLAY } from '#shared/demo/setting';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { everythingIn, goesBy, reportList, runReport } from '#shared/reports/report';

const TODAY = '2026-12-21';
const YEARS_WITH_CASES = [2020, 2023, 2025, 2026];
const MATCHING_NOTHING = {
  year: { year: 2013 },
  program: { program: 'None such' },
  producers: { producerIds: ['nobody'] },
  references: { references: ['None such'] },
  dates: { from: '2090-01-01' },
};

test('PAY-C14 each criterion that a report offers narrows it', async () => {
  const store = createMemoryStore();
  await buildDemo(store, catalog, TODAY);
  const demo = new DemoCenter(store, catalog, TODAY);
  const run = (id, year, criteria) =>
    demo.ask(CLAY, runReport, { id, filter: { ...everythingIn(year), ...criteria } });
  const rowsOf = async (...asked) => (await run(...asked)).sections[0].grid.rows;

  for (const summary of await demo.ask(CLAY, reportList, null)) {
    for (const year of YEARS_WITH_CASES) {
      const all = await rowsOf(summary.id, year);
      if (all.length === 0) continue;
      for (const [criterion, criteria] of Object.entries(MATCHING_NOTHING)) {
        if (!goesBy(summary, criterion)) continue;
        expect
          .soft(await rowsOf(summary.id, year, criteria), `${summary.id} by ${criterion}`)
          .not.toEqual(all);
      }
      break;
    }
  }
  expect((await run('hip-download', 2023)).subtitle).toBe('2005 hurricanes');
}, 120_000);

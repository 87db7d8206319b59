import { z } from 'zod';
import { AREAS } from '#shared/catalog';
import { createCatalog } from '#shared/kernel/commands/catalog';
import { contribute, on } from '#shared/kernel/commands/definitions';
import { choicesOf } from '#shared/kernel/fields';
import { rulesChanged } from '#shared/kernel/parameters';
import { refuse } from '#shared/kernel/refusal';
import { businessDate, fraction, oneOf, quantity, text } from '#shared/kernel/schemas';
import { loadTable } from '#shared/tables/load-table';
import {
  defineReferenceTable,
  referenceRowsChanged,
  referenceTableSlot,
} from '#shared/tables/reference-table';
import { createNetwork } from '../network.ts';

export const yields = defineReferenceTable({
  id: 'test.yields',
  title: 'Test yields',
  group: 'Tests',
  reach: 'county',
  row: z.object({
    crop: text,
    practice: oneOf(['I', 'N']),
    yield: quantity(2),
    factor: fraction.nullable().default(null),
  }),
  key: ['crop', 'practice'],
  fields: [
    { name: 'crop', label: 'Crop', kind: 'text' },
    { name: 'practice', label: 'Practice', kind: 'choice', choices: choicesOf({ I: 'Irrigated', N: 'Dry' }) },
    { name: 'yield', label: 'Yield', kind: 'number' },
    { name: 'factor', label: 'Factor', kind: 'percent', optional: true },
  ],
  roles: ['clerk'],
  builtIn: [
    {
      year: 2022,
      through: 2023,
      source: 'The handbook',
      status: 'assumed',
      rows: [{ crop: 'Oats', practice: 'N', yield: '40' }],
    },
  ],
  check(rows) {
    if (
      rows.some(
        (row) =>
          row.practice === 'I' && !rows.some(({ crop, practice }) => crop === row.crop && practice === 'N'),
      )
    )
      refuse({ message: 'An irrigated crop needs a dry yield too.' });
  },
});

export const prices = defineReferenceTable({
  id: 'test.prices',
  title: 'Test prices',
  group: 'Tests',
  reach: 'nation',
  yearless: true,
  row: z.object({ date: businessDate, price: quantity(4) }),
  key: ['date'],
  fields: [
    { name: 'date', label: 'Date', kind: 'date' },
    { name: 'price', label: 'Price', kind: 'money' },
  ],
  roles: ['state', 'clerk'],
  needsReview: true,
});

export const policies = defineReferenceTable({
  id: 'test.policies',
  title: 'Test policies',
  group: 'Tests',
  reach: 'county',
  row: z.object({ producerId: text, policy: text }),
  key: ['producerId', 'policy'],
  fields: [
    { name: 'producerId', label: 'Producer', kind: 'producer' },
    { name: 'policy', label: 'Policy', kind: 'text' },
  ],
  roles: ['clerk'],
});

/** A center whose rules have these tables. `heard` collects the events that its workstations and center deliver. */
export async function createTableNetwork() {
  const heard = [];
  const area = {
    contributions: [contribute(referenceTableSlot, [yields, prices, policies])],
    listeners: [
      on(referenceRowsChanged, async (_work, changes) => void heard.push(...changes)),
      on(rulesChanged, async () => void heard.push('rules')),
    ],
  };
  return { ...(await createNetwork({ rules: createCatalog([...AREAS, area]) })), heard };
}

export function load(desk, table, places) {
  return desk.backend.look(desk.county, (view) => loadTable(view, table, places));
}

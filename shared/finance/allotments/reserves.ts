import { defineCommand, defineQuery, type Work } from '../../kernel/commands/definitions.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { decimal, toMoney } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { countyCode, oneOf } from '../../kernel/schemas.ts';
import { offices } from '../../office/offices.ts';
import { stateCodeOf, stateOf } from '../../office/states.ts';
import { changeAllotment, fundsChange, fundsEntries, fundsNotice, recordNotice } from '../allot-funds.ts';
import { allotments, availableIn, NATION } from '../funds.ts';

const LEVELS = ['nation', 'state', 'county'] as const;

type Level = (typeof LEVELS)[number];

function nameOfHolder(holder: string): string {
  if (holder === NATION) return 'National reserve';
  return holder.length === 2 ? `${stateOf(holder)} reserve` : `County ${holder}`;
}

export const appropriateFunds = defineCommand({
  name: 'funds.appropriate',
  title: 'Record an appropriation',
  roles: ['state'],
  centerOnly: true,
  input: fundsNotice,
  run: (work, notice) => recordNotice(work, NATION, notice),
});

async function holderAt(work: Work, level: Level, county: string | null): Promise<string> {
  const state = stateCodeOf(work.county);
  if (level !== 'county') return level === 'nation' ? NATION : state;
  if (county && stateCodeOf(county) === state && (await work.get(offices, county))) return county;
  return refuse({ field: ['county'], message: `Choose an office in ${stateOf(state)}.` });
}

/** Moves available funds one level up or down: nation to State to county, or back (FIN-13). */
export const distributeFunds = defineCommand({
  name: 'funds.distribute',
  title: 'Distribute funds',
  roles: ['state'],
  centerOnly: true,
  input: fundsChange
    .extend({ from: oneOf(LEVELS), to: oneOf(LEVELS), county: countyCode.nullable().default(null) })
    .refine(({ from, to }) => (from === 'state') !== (to === 'state'), {
      path: ['to'],
      error: 'Funds move between the State reserve and the nation or a county.',
    }),
  async run(work, { amount, note, from, to, county, ...fund }) {
    const giver = await holderAt(work, from, county);
    const taker = await holderAt(work, to, county);
    const moved = decimal(amount);
    await changeAllotment(
      work,
      { county: giver, ...fund },
      moved.negated(),
      `To ${nameOfHolder(taker)}. ${note}`.trim(),
    );
    await changeAllotment(
      work,
      { county: taker, ...fund },
      moved,
      `From ${nameOfHolder(giver)}. ${note}`.trim(),
    );
  },
});

export const reserveStatus = defineQuery('funds.reserves', async (view, _input: null) => {
  const reserves = [];
  const entries = [];
  for (const code of [NATION, stateCodeOf(view.county)]) {
    const range = { prefix: prefixOf(code) };
    const holder = nameOfHolder(code);
    for (const fund of await view.scan(allotments, range)) {
      reserves.push({ ...fund, holder, available: toMoney(availableIn(fund)) });
    }
    for (const entry of await view.scan(fundsEntries, range)) entries.push({ ...entry, holder });
  }
  return { reserves, entries };
});

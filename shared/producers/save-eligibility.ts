import { z } from 'zod';
import { findRepeat, keysOf } from '../kernel/collections.ts';
import { defineCommand } from '../kernel/commands/definitions.ts';
import { mergeEdit } from '../kernel/commands/edit.ts';
import { atField, refuse } from '../kernel/refusal.ts';
import { businessDate, fraction, listOf, oneOf, recordId, text, year } from '../kernel/schemas.ts';
import { FARMER_CATEGORIES, INCOME_RESULTS, IRS_RESULTS, NOTHING_ON_FILE } from './eligibility-checks.ts';
import { checkEligibility, checkUnderPersonRules, stamped } from './eligibility-rules.ts';
import { asOfYear, eligibility, producerChanged } from './records.ts';
import { loadEnforcedYears } from './regime.ts';
import { loadLinked } from './require-linked.ts';
import { loadStandings } from './standing.ts';
import { loadYearLock } from './year-lock.ts';

const answer = text.nullable().default(null);

const eligibilityFields = z.object({
  fraud: answer,
  conservation: answer,
  controlledSubstance: answer,
  ad1026: answer,
  foreign: answer,
  napNoncompliance: answer,
  activelyEngaged: answer,
  agi: answer,
  agiIrsResult: oneOf(IRS_RESULTS).nullable().default(null),
  farmIncomeCertifiedOn: businessDate.nullish(),
  person: answer,
  napIncome: oneOf(INCOME_RESULTS).nullish(),
  disasterIncome: oneOf(INCOME_RESULTS).nullish(),
  croplandFactor: fraction.default('1'),
  separateFromParent: z.boolean().default(false),
  categories: z.array(oneOf(keysOf(FARMER_CATEGORIES))).default([]),
  refusesPayments: z.boolean().default(false),
});

export const saveEligibility = defineCommand({
  name: 'eligibility.save',
  title: 'Record eligibility',
  roles: ['clerk'],
  input: z.object({
    records: listOf(
      z.object({
        producerId: recordId,
        year,
        /** What the form opened with. An import has none, and replaces the record. */
        before: z.looseObject({}).optional(),
        after: eligibilityFields,
      }),
    ),
  }),
  async run(work, { records }) {
    const keys = records.map((record) => eligibility.key({ ...NOTHING_ON_FILE, ...record }));
    const repeat = findRepeat(keys, (key) => key);
    if (repeat >= 0) {
      refuse({
        field: ['records', repeat, 'producerId'],
        message: 'This producer and year are listed twice.',
      });
    }
    const requireLinked = await loadLinked(
      work,
      records.map((record) => record.producerId),
    );
    const onFile = await work.getMany(eligibility, keys);
    const standingOf = await loadStandings(work, records);
    const requireOpen = await loadYearLock(work);
    const isEnforced = await loadEnforcedYears(work);
    records.forEach(({ producerId, year, before, after }, position) => {
      const producer = requireLinked(producerId, ['records', position, 'producerId']);
      requireOpen(year, ['records', position, 'year']);
      const stored = onFile.get(keys[position] ?? '');
      const current = stored ?? { producerId, year, ...NOTHING_ON_FILE };
      const saved = atField(['records', position, 'after'], () => {
        const merged = mergeEdit(current, before ?? { ...current }, after);
        const standing = standingOf(producerId, year);
        const edit = { producer: asOfYear(producer, year), standing, before: current, after: merged };
        if (isEnforced(year)) checkUnderPersonRules(edit);
        return stamped(work, { ...edit, after: checkEligibility(work, edit) }, !stored);
      });
      work.put(eligibility, saved);
      work.emit(producerChanged, { producerId, year });
    });
  },
});

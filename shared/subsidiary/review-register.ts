import { z } from 'zod';
import { defineCommand } from '../kernel/commands/definitions.ts';
import { mergeEdit } from '../kernel/commands/edit.ts';
import { keyOf } from '../kernel/ids.ts';
import { atField } from '../kernel/refusal.ts';
import { businessDate, optionalText, recordId, year } from '../kernel/schemas.ts';
import { countyScope, defineTable } from '../kernel/store/table.ts';
import { loadLinked } from '../producers/require-linked.ts';
import type { ProducerYear } from '../producers/standing.ts';
import { requireOpenYear } from '../producers/year-lock.ts';

export const REVIEW_DATES = {
  currentPlan: 'Current operating plan',
  planReceived: 'Earlier plan received',
  committeeAction: 'Committee acted',
  submitted: 'Sent to the State or county',
  directorReview: 'District director reviewed',
  notified: 'Producer notified',
} as const;

const date = businessDate.nullable().default(null);

const reviewFields = z.object({
  currentPlan: date,
  planReceived: date,
  committeeAction: date,
  submitted: date,
  directorReview: date,
  notified: date,
  codeLetter: optionalText
    .regex(/^[A-Za-z]?$/, 'Use one letter.')
    .toUpperCase()
    .default(''),
});

export const NOT_REVIEWED = reviewFields.parse({});

/** A county's register of payment limitation reviews. */
export interface LimitationReview extends ProducerYear, Readonly<z.output<typeof reviewFields>> {
  readonly county: string;
}

export const limitationReviews = defineTable<LimitationReview>({
  name: 'limitationReviews',
  key: ({ county, year, producerId }) => keyOf(county, year, producerId),
  scope: countyScope,
});

export const saveReview = defineCommand({
  name: 'subsidiary.saveReview',
  title: 'Record a limitation review',
  roles: ['clerk'],
  input: z.object({ producerId: recordId, year, before: z.looseObject({}).optional(), after: reviewFields }),
  async run(work, { producerId, year, before, after }) {
    (await loadLinked(work, [producerId]))(producerId, ['producerId']);
    await requireOpenYear(work, year);
    const blank = { county: work.county, year, producerId, ...NOT_REVIEWED };
    const current = (await work.get(limitationReviews, limitationReviews.key(blank))) ?? blank;
    work.put(
      limitationReviews,
      atField(['after'], () => mergeEdit(current, before ?? { ...current }, after)),
    );
  },
});

/** The current plan's date moves back one place, the code letter stays and the rest are cleared (SUB-43). */
export function reviewInNewYear(review: LimitationReview, year: number): LimitationReview {
  return {
    ...review,
    ...NOT_REVIEWED,
    year,
    planReceived: review.currentPlan ?? review.planReceived,
    codeLetter: review.codeLetter,
  };
}

import { groupBy, keysOf, sortBy } from '../../kernel/collections.ts';
import { simplify } from '../../kernel/format.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { limitationSets } from '../../payments/limitation-sets.ts';
import { labelOfType } from '../../producers/business-types.ts';
import { fileChanges } from '../../producers/file-changes.ts';
import { flagsByCounty } from '../../producers/land-flags.ts';
import { loadNames } from '../../producers/names.ts';
import { combinations, type Producer } from '../../producers/records.ts';
import { reasonOf } from '../../producers/save-combination.ts';
import { controlCountyOf, isMulticounty } from '../../producers/standing.ts';
import { lastFour } from '../../producers/tax-id.ts';
import { type Column, column } from '../../reports/grid.ts';
import { type LimitationReview, limitationReviews, REVIEW_DATES } from '../review-register.ts';
import { FLAG_COLUMNS } from './columns.ts';
import { type CountyFiles, countiesOf } from './county-files.ts';
import { defineFileReport, type FileReport } from './file-report.ts';

interface Named {
  readonly producerId: string;
  readonly producer: string;
}

const PRODUCER: Column<Named> = column('Producer', 'text', (row) => row.producer, { weight: 2 });
const subject = (row: Named): string => row.producerId;

function named({ nameOf }: CountyFiles, producerId: string): Named {
  return { producerId, producer: nameOf(producerId) };
}

/** The same name, with the same street, the same birth date, or a tax ID that is missing or ends alike (FIN-V7). */
function looksAlike(first: Producer, second: Producer): boolean {
  const bothHave = (value: (producer: Producer) => string | null): boolean =>
    Boolean(value(first)) && value(first) === value(second);
  return (
    !first.taxId ||
    !second.taxId ||
    bothHave(({ street }) => simplify(street)) ||
    bothHave(({ birthDate }) => birthDate) ||
    bothHave(({ taxId }) => lastFour(taxId))
  );
}

/** 2-PL par. 87, 88, 129, 292 and 350. */
export const COUNTY_REPORTS: readonly FileReport[] = [
  defineFileReport({
    id: 'multicounty',
    title: 'Multicounty producers',
    description: 'Who is active in several counties, and which has control (MAD205)',
    load: (county: CountyFiles) =>
      county.linked
        .filter(({ id }) => isMulticounty(county.standingOf(id)))
        .map((one) => ({
          ...named(county, one.id),
          type: one.businessType,
          counties: countiesOf(county, one.id),
          control: county.countyName(controlCountyOf(one, county.standingOf(one.id))),
        })),
    columns: (column) => [
      PRODUCER,
      column('Type', 'text', (row) => labelOfType(row.type)),
      column('Counties', 'text', (row) => row.counties, { weight: 2.4 }),
      column('Control county', 'text', (row) => row.control),
    ],
    subject,
  }),
  defineFileReport({
    id: 'combinations',
    title: 'Combinations',
    description: 'Each account with its members (MAD306)',
    async load(county: CountyFiles) {
      const here = new Set(county.linked.map(({ id }) => id));
      return (await county.view.scan(combinations, { prefix: prefixOf(county.year) }))
        .filter(({ producerIds }) => producerIds.some((id) => here.has(id)))
        .flatMap((one) =>
          one.producerIds.map((id) => ({
            ...named(county, id),
            account: one.account ?? 'Pending',
            counties: countiesOf(county, id),
            reason: reasonOf(one, id),
          })),
        );
    },
    columns: (column) => [
      column('Account', 'text', (row) => row.account),
      PRODUCER,
      column('Active in', 'text', (row) => row.counties, { weight: 2 }),
      column('Reason', 'text', (row) => row.reason, { weight: 2 }),
    ],
    subject,
  }),
  defineFileReport({
    id: 'allocations',
    title: 'Allocations',
    description: "This county's part of each divided limit, and every part of those it controls (MAD712)",
    load: async ({ view, year, nameOf, countyName }: CountyFiles) =>
      (await view.scan(limitationSets, { prefix: prefixOf(year) }))
        .filter(({ state }) => state === 'in force')
        .flatMap(({ producerIds, controlCounty, allocations }) =>
          Object.entries(allocations).flatMap(([group, allocation]) =>
            Object.entries(allocation)
              .filter(([county]) => [county, controlCounty].includes(view.county))
              .map(([county, amount]) => ({
                producerId: producerIds[0] ?? '',
                producer: producerIds.map(nameOf).join(' and '),
                group,
                amount,
                county: countyName(county),
                control: countyName(controlCounty),
              })),
          ),
        ),
    columns: (column) => [
      PRODUCER,
      column('Limit', 'text', (row) => row.group),
      column('County', 'text', (row) => row.county),
      column('Control county', 'text', (row) => row.control),
      column('Allocated', 'money', (row) => row.amount),
    ],
    subject,
  }),
  defineFileReport({
    id: 'changes',
    title: 'Changes to shared files',
    description: 'What the center accepted or decided, with the earlier value',
    async load({ view, year, countyName }: CountyFiles) {
      const changes = await view.find(fileChanges, 'county', [keyOf(view.county, year)]);
      const nameOf = await loadNames(
        view,
        changes.map(({ producerId }) => producerId),
      );
      return sortBy(changes, ({ at }) => at).map((change) => ({
        ...change,
        producer: nameOf(change.producerId),
        from: countyName(change.from),
      }));
    },
    columns: (column) => [
      column('Date', 'date', (row) => row.on),
      PRODUCER,
      column('File', 'text', (row) => row.file, { weight: 1 }),
      column('Was', 'text', (row) => row.before, { weight: 2.6 }),
      column('Now', 'text', (row) => row.after, { weight: 2.6 }),
      column('From', 'text', (row) => row.from),
    ],
    subject,
  }),
  defineFileReport({
    id: 'violations',
    title: 'Conservation violations',
    description: 'Violations and exemptions in any county (MAD417)',
    load: (county: CountyFiles) =>
      county.linked.flatMap(({ id }) =>
        flagsByCounty(county.standingOf(id))
          .filter(
            ({ conservation, erodibleLandYear, wetlandYear }) =>
              (conservation ?? 'Y') !== 'Y' || erodibleLandYear || wetlandYear,
          )
          .map((flags) => ({ ...named(county, id), ...flags, name: county.countyName(flags.county) })),
      ),
    columns: () => [PRODUCER, ...FLAG_COLUMNS.slice(0, -1)],
    subject,
  }),
  defineFileReport<LimitationReview & Named>({
    id: 'reviews',
    title: 'Limitation review register',
    description: 'Where each operating plan stands',
    load: async (county: CountyFiles) =>
      (await county.view.scan(limitationReviews, { prefix: prefixOf(county.view.county, county.year) })).map(
        (review) => ({ ...review, ...named(county, review.producerId) }),
      ),
    columns: (column) => [
      PRODUCER,
      ...keysOf(REVIEW_DATES).map((id) =>
        column(REVIEW_DATES[id], 'date', (row) => row[id] ?? '', { weight: 1.2 }),
      ),
      column('Code', 'text', (row) => row.codeLetter, { weight: 0.5 }),
    ],
    subject,
  }),
  defineFileReport({
    id: 'duplicates',
    title: 'Possible duplicates',
    description: 'Records that may be one customer. Merge them from the page of the one to keep',
    load: (county: CountyFiles) =>
      [...groupBy(county.linked, ({ name, firstName }) => simplify(`${firstName} ${name}`)).values()]
        .flatMap((namesakes) =>
          namesakes.filter((one) => namesakes.some((other) => other !== one && looksAlike(one, other))),
        )
        .map(({ id, street, city, taxId }) => ({
          ...named(county, id),
          ending: lastFour(taxId),
          address: [street, city].filter(Boolean).join(', '),
        })),
    columns: (column) => [
      PRODUCER,
      column('Tax ID ending', 'text', (row) => row.ending),
      column('Address', 'text', (row) => row.address, { weight: 3 }),
    ],
    subject,
  }),
];

import { APPEAL_RIGHTS } from '../../applications/appeal-rights.ts';
import { TO_BE_SIGNED } from '../../applications/printouts.ts';
import type { ApplicationPrintout } from '../../applications/program.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { formatDate, formatMoney, formatNumber } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import { loadCountyNames } from '../../office/offices.ts';
import { labelOfType } from '../../producers/business-types.ts';
import { namerOf } from '../../producers/names.ts';
import { amountColumn, type Column, column, gridOf, type Section } from '../../reports/grid.ts';
import { estimatedPounds, yieldSteps } from './amounts.ts';
import { type CropAcres, type Details, MILK, ORIGINS } from './application.ts';
import { limitFor } from './calculate.ts';
import type { Facts } from './facts.ts';
import { dissolutionOf, type Item } from './items.ts';
import { PRICE_TRIGGER_CROPS } from './parameters.ts';
import { type Filed, fundsDecided, METHODS, OUTCOMES, SIGNATURE_TYPES } from './records.ts';
import { type FundStanding, loadStandings, type Standing } from './standing.ts';

/** A crop's override is its yield, and is marked so, since it stands beside acres. */
export const ITEM_COLUMNS: readonly Column<Item>[] = [
  column('Commodity', 'text', (item) => item.commodity, { weight: 1.5 }),
  column("Producer's figure", 'number', (item) => item.quantity, { weight: 1.2 }),
  column('Unit', 'text', (item) => item.unit, { weight: 0.7 }),
  column(
    "Committee's figure",
    'text',
    ({ part, override }) =>
      override === null ? '' : `${part === 'Crops' ? 'Yield ' : ''}${formatNumber(override)}`,
    { weight: 1.3 },
  ),
  column('Rate', 'text', (item) => item.rate, { weight: 1.7 }),
  amountColumn('Amount', (item) => item.amount),
];

export function cropColumns(parameters: Parameters, details: Details): Column<CropAcres>[] {
  const ifTriggered = (value: (crop: CropAcres) => string | null | undefined) => (crop: CropAcres) =>
    (PRICE_TRIGGER_CROPS.has(crop.crop) && value(crop)) || '';
  return [
    column('Crop', 'text', ({ crop, yieldStatus }) =>
      yieldStatus === 'sourced' ? crop : `${crop} (${yieldStatus} yield)`,
    ),
    column('Acres', 'number', (crop) => crop.acres),
    column(
      'Insurance yield',
      'number',
      ifTriggered((crop) => crop.insuranceYield),
    ),
    column(
      'County yield',
      'number',
      ifTriggered((crop) => crop.countyYield),
    ),
    column(
      'Yield used',
      'number',
      ifTriggered(
        (crop) => yieldSteps(crop, details.overrides?.figures[crop.crop], parameters).at(-1)?.value,
      ),
    ),
  ];
}

export function milkEstimateOf(details: Details): string {
  const pounds = details.overrides?.figures[MILK] ?? details.milkPounds;
  return pounds === null ? '' : estimatedPounds(pounds, dissolutionOf(details)).toFixed();
}

function otherFacts(details: Details, facts: Facts): Section[] {
  const { milkPounds, dissolvedOn, overrides, memberIds, poultry } = details;
  const limit = limitFor(details, facts);
  const pairs = [
    [
      'Estimated milk, September to December',
      milkPounds !== null && `${formatNumber(milkEstimateOf(details))} pounds`,
    ],
    ['Dairy dissolved', dissolvedOn && formatDate(dissolvedOn)],
    [
      "Committee's dissolution date",
      milkPounds !== null && overrides?.dissolvedOn && formatDate(overrides.dissolvedOn),
    ],
    ['Began in 2020', poultry.flatMap((one) => (one.beganIn2020 ? one.commodity : [])).join(', ')],
    ['Working members (Part H)', memberIds.map(namerOf(facts.files.producers)).join('; ')],
    ['Payment limit', limit && formatMoney(limit.amount)],
  ] as const;
  const given = pairs.flatMap(([label, value]) => (value ? [[label, value] as const] : []));
  return given.length > 0 ? [{ facts: given }] : [];
}

/** Each row with its quantity, override, rate and amount, totaled by fund. */
export function estimateSections(
  { application: { details }, earnings, funds }: Standing,
  facts: Facts,
): Section[] {
  const byFund = funds.map(({ fund }) => ({
    title: fund === 'CARES' ? 'Paid from CARES Act funds' : 'Paid from CCC funds',
    grid: gridOf(
      ITEM_COLUMNS,
      earnings.filter((one) => one.fund === fund).flatMap(({ items }) => items),
    ),
  }));
  const crops = details.crops?.length
    ? [
        {
          title: 'Accepted acres and yields',
          grid: gridOf(cropColumns(facts.parameters, details), details.crops),
        },
      ]
    : [];
  const isAssumed = earnings.some(({ steps }) => steps.some(({ status }) => status === 'assumed'));
  const note = `Amounts are before eligibility and the payment limit.${isAssumed ? ' Some rest on assumed figures, which the worksheet marks.' : ''}`;
  return [
    ...byFund,
    ...crops,
    ...otherFacts(details, facts),
    { note: funds.length > 0 ? note : 'Nothing is entered yet.' },
  ];
}

/** An electronic approver's name prints in place of a signature (4-CFAP par. 23 A). */
function decisionWords({ determination }: FundStanding): string {
  if (!determination) return TO_BE_SIGNED;
  const { outcome, on, method, by } = determination;
  return `${OUTCOMES[outcome]} ${formatDate(on)}. ${method === 'electronic' ? `Signed electronically by ${by}` : `${METHODS[method]}; recorded by ${by}`}`;
}

export function signatureWords({ signatures, signatureType }: Filed): string {
  const on = signatures[0]?.on;
  return on ? `Signed ${formatDate(on)}${signatureType ? ` (${SIGNATURE_TYPES[signatureType]})` : ''}` : '';
}

export async function loadOne(
  view: View,
  application: Filed,
): Promise<{ standing: Standing; facts: Facts; heading: Section }> {
  const { standings, facts } = await loadStandings(view, [application]);
  const standing = present(standings[0], 'the standing');
  const { county, details } = application;
  const producer = facts.files.producers.get(details.producerId);
  const address = producer
    ? [producer.street, producer.city, `${producer.state} ${producer.zip}`.trim()].filter(Boolean).join(', ')
    : '';
  const pairs = [
    ['Producer', `${standing.name}${producer ? ` (${labelOfType(producer.businessType)})` : ''}`],
    ['Address', address],
    ['Recording county', (await loadCountyNames(view, [county]))(county)],
    ['Filed', ORIGINS[details.origin]],
    ['Status', standing.status],
  ] as const;
  return { standing, facts, heading: { facts: pairs.filter(([, value]) => value) } };
}

export const PRINTOUTS: readonly ApplicationPrintout<Details>[] = [
  {
    id: 'form',
    title: 'CFAP 2 application (AD-3117)',
    async sections(view, application) {
      const { standing, facts, heading } = await loadOne(view, application);
      const decisions = standing.funds.map(
        (one) => [`County committee, ${one.fund}`, decisionWords(one)] as const,
      );
      const signatures: Section = {
        title: 'Signatures',
        facts: [[standing.name, signatureWords(application) || TO_BE_SIGNED], ...decisions],
      };
      return [heading, ...estimateSections(standing, facts), signatures];
    },
  },
  {
    id: 'estimate',
    title: 'CFAP 2 estimated payment',
    async sections(view, application) {
      const { standing, facts, heading } = await loadOne(view, application);
      return [heading, ...estimateSections(standing, facts)];
    },
  },
  {
    id: 'disapproval',
    title: 'Notice of disapproval, with appeal rights',
    isOffered: (application: Filed) =>
      application.state !== 'canceled' && fundsDecided(application, 'disapproved').length > 0,
    async sections(view, application) {
      const { standing, heading } = await loadOne(view, application);
      const decisions = standing.funds.map((one) => [`${one.fund} funds`, decisionWords(one)] as const);
      const record = application.history.findLast(({ what }) => /disapproved/i.test(what))?.what ?? '';
      return [
        heading,
        { title: "The county committee's decision", facts: [...decisions, ['On record', record]] },
        { text: APPEAL_RIGHTS },
      ];
    },
  },
];

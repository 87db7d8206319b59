import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { officeHeading } from '../../office/offices.ts';
import type { Task } from '../../office/tasks.ts';
import { loadNames, loadProducers } from '../../producers/names.ts';
import { lastFour } from '../../producers/tax-id.ts';
import { column, gridOf, type Printout, type Section } from '../../reports/grid.ts';
import { controlRequests } from '../control.ts';
import {
  AMOUNT_ACTIONS,
  type CountyRequest,
  countyRequests,
  REQUEST_ITEMS,
  type Signature,
} from '../requests.ts';
import { loadAllCountyNames } from './county-files.ts';
import { diagnosticSections } from './diagnostic.ts';

type Details = CountyRequest['details'];

const TITLES = {
  'CCC-738': 'Request from the control county',
  'CCC-739': 'Request to the control county',
  'CCC-732': 'Request from a co-op',
} as const;

function stateOf(
  { sent, answer, to }: CountyRequest,
  { today, county }: View,
): 'Draft' | 'Sent' | 'To answer' | 'Overdue' | 'Done' | 'Declined' {
  if (answer) return answer.outcome === 'done' ? 'Done' : 'Declined';
  if (!sent) return 'Draft';
  if (sent.dueOn < today) return 'Overdue';
  return to === county ? 'To answer' : 'Sent';
}

function summaryOf({ items, amounts, flags, remarks }: Details): string {
  return [
    ...amounts.map(
      ({ action, group, amount }) =>
        `${group}: ${AMOUNT_ACTIONS[action].toLowerCase()} ${formatMoney(amount)}`,
    ),
    ...flags.map(({ flag, wanted }) => `${flag}: ${wanted}`),
    ...items.map((item) => REQUEST_ITEMS[item]),
    ...(remarks ? [remarks] : []),
  ].join('; ');
}

export const requestList = defineQuery(
  'subsidiary.requests',
  async (view, { producerId }: { producerId?: string }) => {
    const isWanted = (one: { producerId: string }): boolean =>
      one.producerId === (producerId ?? one.producerId);
    const requests = (await view.find(countyRequests, 'county', [view.county])).filter(isWanted);
    const transfers = (await view.find(controlRequests, 'open', [view.county])).filter(isWanted);
    const nameOf = await loadNames(
      view,
      [...requests, ...transfers].map((one) => one.producerId),
    );
    const countyName = await loadAllCountyNames(view);
    const named = ({ producerId, from, to }: { producerId: string; from: string; to: string }) => ({
      name: nameOf(producerId),
      fromName: countyName(from),
      toName: countyName(to),
    });
    return {
      requests: requests.map((one) => ({
        ...one,
        ...named(one),
        state: stateOf(one, view),
        summary: summaryOf(one.details),
      })),
      transfers: transfers.map((one) => ({ ...one, ...named(one) })),
    };
  },
);

export async function requestTasks(view: View): Promise<Task[]> {
  const { requests, transfers } = await requestList.run(view, {});
  const overdue = requests.filter(({ state }) => state === 'Overdue');
  const waiting = requests.filter(({ state }) => state === 'To answer');
  const count = overdue.length + waiting.length + transfers.filter(({ to }) => to === view.county).length;
  const detail = overdue.length > 0 ? `${overdue.length} overdue` : 'To answer';
  return count === 0
    ? []
    : [
        {
          id: 'county-requests',
          label: 'Requests between counties',
          count,
          detail,
          urgent: overdue.length > 0,
          link: { to: 'county-requests' },
        },
      ];
}

function signed(signature: Signature | null): string {
  return signature ? `${signature.name}, ${signature.title}, ${formatDate(signature.on)}` : 'Not signed';
}

function askedFor({ items, amounts, flags, remarks }: Details): Section[] {
  const amountGrid = gridOf<Details['amounts'][number]>(
    [
      column('Limit', 'text', (row) => row.group),
      column('Change', 'text', (row) => AMOUNT_ACTIONS[row.action]),
      column('Amount', 'money', (row) => row.amount),
    ],
    amounts,
  );
  const flagGrid = gridOf<Details['flags'][number]>(
    [
      column('Flag', 'text', (row) => row.flag),
      column('Current', 'text', (row) => row.current),
      column('New', 'text', (row) => row.wanted),
    ],
    flags,
  );
  return [
    ...(items.length > 0
      ? [{ title: 'Forms', text: items.map((item) => `${REQUEST_ITEMS[item]}.`).join('\n\n') }]
      : []),
    ...(amounts.length > 0
      ? [
          {
            title: 'Payment limitation',
            grid: amountGrid,
            note: 'Attach the payment history and, for an increase, the contracts.',
          },
        ]
      : []),
    ...(flags.length > 0 ? [{ title: 'Eligibility flags', grid: flagGrid }] : []),
    ...(remarks ? [{ title: 'Remarks', text: remarks }] : []),
  ];
}

function answerOf({ answer }: CountyRequest): Section {
  if (!answer) return { title: 'Answer', text: 'Not yet answered.' };
  return {
    title: 'Answer',
    facts: [
      ['Outcome', answer.outcome === 'done' ? 'Done' : 'Declined'],
      ['County committee', answer.committeeConcurs ? 'Concurs' : 'Does not concur'],
      ['Remarks', answer.remarks],
      ['Signed', signed(answer)],
    ],
  };
}

/** An answered request carries a fresh diagnostic (SUB-26). */
export const requestForm = defineQuery(
  'subsidiary.requestForm',
  async (view, { id }: { id: string }): Promise<Printout | null> => {
    const request = await view.get(countyRequests, keyOf(id));
    if (!request) return null;
    const { form, from, to, producerId, year, details, sent } = request;
    const countyName = await loadAllCountyNames(view);
    const ending = lastFour((await loadProducers(view, [producerId])).get(producerId)?.taxId ?? '');
    const facts: [string, string][] = [
      ['To', `${countyName(to)} (${to})`],
      ['From', `${countyName(from)} (${from})`],
      ['Contact', details.contact],
      [
        'Producer',
        (await loadNames(view, [producerId]))(producerId) + (ending && `, tax ID ending in ${ending}`),
      ],
      ['Crop year', String(year)],
      ['Request', details.isChange ? 'A change' : 'New'],
      ['Signed', signed(sent)],
      ['Answer due', sent ? formatDate(sent.dueOn) : ''],
      ['Determined by default on', sent?.defaultsOn ? formatDate(sent.defaultsOn) : ''],
    ];
    return {
      title: `${form} ${TITLES[form]}`,
      office: await officeHeading(view),
      subtitle: `Program year ${year} · ${stateOf(request, view)}`,
      date: view.today,
      sections: [
        { facts: facts.filter(([, value]) => value) },
        ...askedFor(details),
        answerOf(request),
        ...(request.answer ? await diagnosticSections(view, producerId, year) : []),
      ],
    };
  },
);

import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { toMoney } from '../../../kernel/money.ts';
import type { SearchEntry } from '../../../office/search.ts';
import { loadNames } from '../../../producers/names.ts';
import { loadBooks } from '../ledger/books.ts';
import { obligableIn } from '../ledger/post.ts';
import { agreementLink } from '../links.ts';
import { rentalScheduleOf } from '../rental/queries.ts';
import { documentsOf } from '../reports/documents.ts';
import { farmsOn, fundsOn } from './details.ts';
import { loadPayments } from './payments.ts';
import {
  agreements,
  controlNumberOf,
  everyoneOn,
  loadAgreements,
  numberOf,
  participantsOf,
  statusOf,
  titleOf,
} from './records.ts';
import { earnedOn, isOutstanding, liveFormOf, needsForm, standingOf } from './standing.ts';

export const agreementList = defineQuery('conservation.agreements', async (view, _input: null) => {
  const { agreements, labelOf } = await documentsOf(view, await loadAgreements(view));
  return agreements.map((agreement) => ({
    id: agreement.id,
    number: numberOf(agreement),
    title: titleOf(agreement),
    program: agreement.program,
    kind: agreement.kind,
    status: statusOf(agreement),
    details: agreement.details,
    producers: participantsOf(agreement).map(labelOf).join('; '),
    ...standingOf(agreement),
  }));
});

/** Lines that need a CCC-1245, and forms that wait for performance. */
export const practiceWorklist = defineQuery('conservation.practicesDue', async (view, _input: null) => {
  const { agreements, nameOf, practiceName } = await documentsOf(view, await loadAgreements(view));
  const { fiscalYear } = await loadBooks(view);
  return agreements.flatMap((agreement) =>
    agreement.lines.flatMap((line) => {
      const form = liveFormOf(agreement, line) ?? null;
      if (form ? !isOutstanding(form) : !needsForm(agreement, line, fiscalYear)) return [];
      const about = {
        agreementId: agreement.id,
        title: titleOf(agreement),
        producer: nameOf(agreement.details.primaryId),
      };
      return [
        {
          ...about,
          line,
          form,
          practice: `${line.code} ${practiceName(agreement, line.code)}`,
          earned: earnedOn(form ?? undefined),
        },
      ];
    }),
  );
});

/** All that one agreement's page shows. */
export const agreementFile = defineQuery('conservation.agreement', async (view, { id }: { id: string }) => {
  const agreement = await view.get(agreements, keyOf(view.county, id));
  if (!agreement) return null;
  const { labelOf, practiceName } = await documentsOf(view, [agreement]);
  const payments = await loadPayments(view, agreement);
  const nameOf = await loadNames(view, [...everyoneOn(agreement), ...payments.map(({ payeeId }) => payeeId)]);
  const funds = [];
  for (const fund of fundsOn(agreement.details))
    funds.push({ fund, ...standingOf(agreement, fund), obligable: toMoney(await obligableIn(view, fund)) });
  return {
    agreement,
    funds,
    fiscalYear: (await loadBooks(view)).fiscalYear,
    producers: Object.fromEntries(
      everyoneOn(agreement).map((producerId) => [producerId, labelOf(producerId)]),
    ),
    practices: Object.fromEntries(
      [...agreement.lines, ...agreement.forms].map(({ code }) => [
        code,
        `${code} ${practiceName(agreement, code)}`,
      ]),
    ),
    payments: payments.map((payment) => ({ ...payment, payee: nameOf(payment.payeeId) })),
    rentals: rentalScheduleOf(agreement),
  };
});

/** CON-C5: by number, control number, any producer's name or last four digits, or farm. */
export async function agreementSearchEntries(view: View): Promise<SearchEntry[]> {
  const { agreements, labelOf } = await documentsOf(view, await loadAgreements(view));
  return agreements.map((agreement) => ({
    group: 'Conservation',
    label: titleOf(agreement),
    detail: [
      ...participantsOf(agreement).map(labelOf),
      ...farmsOn(agreement.details).map((number) => `Farm ${number}`),
      statusOf(agreement),
      ...agreement.forms.filter(isOutstanding).map((form) => `CCC-1245 ${controlNumberOf(form)}`),
    ].join(' · '),
    link: agreementLink(agreement.id),
  }));
}

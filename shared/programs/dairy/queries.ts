import { detailSections } from '../../applications/printouts.ts';
import { type Application, applications } from '../../applications/records.ts';
import { loadBills } from '../../finance/debts/bills.ts';
import { pick } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { refusalsFrom } from '../../kernel/commands/execute.ts';
import type { Step } from '../../kernel/explanation.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { NO_MONEY, sum, toMoney } from '../../kernel/money.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import { attempt, type Refusal } from '../../kernel/refusal.ts';
import type { SearchEntry } from '../../office/search.ts';
import { lines } from '../../payments/lines.ts';
import { loadNames } from '../../producers/names.ts';
import { billIdOf, billIdsOf, type Charges, chargesOf, creditLeftBefore } from './contract/charges.ts';
import { checkCover, lockInFor } from './contract/check.ts';
import { CATASTROPHIC_LEVEL, electionSchema } from './contract/contract.ts';
import { type DairyFile, historyStepsFor, inForce, loadDairies } from './dairy-file.ts';
import { type History, historyYearsFor } from './history/application.ts';
import { historySections } from './history/program.ts';
import { type Operation, operations } from './operations.ts';
import { TERMS } from './parameters.ts';
import { REPAID_YEARS, type Repayment } from './repayment/application.ts';
import { repaymentSections } from './repayment/program.ts';
import { holdersOf } from './shares.ts';
import { HISTORY_ID, LAST_YEAR } from './terms.ts';

interface TractYear {
  readonly tractNumber: string;
  readonly year: number;
}

function ownOperations(view: View): Promise<Operation[]> {
  return view.scan(operations, { prefix: prefixOf(view.county) });
}

async function loadFile(
  view: View,
  tractNumber: string,
): Promise<{ file: DairyFile; parameters: Parameters }> {
  const key = { county: view.county, tractNumber };
  const { fileOf, parameters } = await loadDairies(view, [key]);
  return { file: fileOf(key), parameters };
}

function historyIn(file: DairyFile, year: number, parameters: Parameters): readonly Step[] {
  const worked = attempt(() => historyStepsFor(file, year, parameters));
  return 'result' in worked ? worked.result : [];
}

export const operationList = defineQuery('dairy.operations', async (view, { year }: { year: number }) => {
  const found = await ownOperations(view);
  const { fileOf, parameters } = await loadDairies(view, found);
  const nameOf = await loadNames(view, found.flatMap(holdersOf));
  const bills = await loadBills(
    view,
    found.flatMap((one) => fileOf(one).contracts.flatMap(({ id }) => billIdsOf(id))),
  );
  return found.map((operation) => {
    const file = fileOf(operation);
    const billIds = file.contracts.flatMap(({ id }) => billIdsOf(id));
    return {
      operation,
      names: holdersOf(operation).map(nameOf).join('; '),
      history: historyIn(file, year, parameters).at(-1)?.value ?? null,
      contractState: file.contracts.find((contract) => contract.year === year)?.state ?? null,
      owes: toMoney(sum(billIds.map((id) => bills.get(id)?.balance ?? NO_MONEY))),
    };
  });
});

export const operationFile = defineQuery(
  'dairy.operation',
  async (view, { tractNumber, year }: TractYear) => {
    const { file, parameters } = await loadFile(view, tractNumber);
    const { operation, histories, contracts, repayments } = file;
    if (!operation) return null;
    const nameOf = await loadNames(view, holdersOf(operation));
    return {
      operation,
      holders: operation.shares.map((holder) => ({ ...holder, name: nameOf(holder.producerId) })),
      historySteps: historyIn(file, year, parameters),
      applications: [...histories, ...contracts, ...repayments].map((one) =>
        pick(one, ['id', 'year', 'programId', 'state']),
      ),
      creditLeft: toMoney(creditLeftBefore(LAST_YEAR + 1, file, parameters)),
    };
  },
);

/** What the office's own books say was paid and received in each repaid year. */
async function repaidYearsOnFile(view: View, file: DairyFile): Promise<Repayment['years']> {
  const contracts = inForce(file.contracts).filter(({ year }) => REPAID_YEARS.includes(year));
  const bills = await loadBills(
    view,
    contracts.map(({ id }) => billIdOf(id, 'Premium')),
  );
  const paid = await view.getMany(
    lines,
    contracts.flatMap(({ lineIds }) => lineIds),
  );
  return contracts.map(({ id, year, lineIds }) => ({
    year,
    premiumPaid: bills.get(billIdOf(id, 'Premium'))?.paid ?? NO_MONEY,
    paymentsReceived: toMoney(sum(lineIds.map((lineId) => paid.get(lineId)?.settled ?? NO_MONEY))),
  }));
}

/** What each kind of new application starts with. A contract has its lock-in, or else catastrophic cover. */
export const startingDetails = defineQuery(
  'dairy.startingDetails',
  async (view, { tractNumber, year }: TractYear) => {
    const { file, parameters } = await loadFile(view, tractNumber);
    if (!file.operation) return null;
    const { shares, feeWaiver } = file.operation;
    const percentage = parameters.find(TERMS.catastrophicPercentage, year)?.value;
    const locked = lockInFor(file, year)?.contract.details;
    const election = locked
      ? pick(locked, ['percentage', 'level', 'secondLevel', 'isLockedIn'])
      : { percentage, level: CATASTROPHIC_LEVEL };
    const historyYears = percentage ? historyYearsFor(year, parameters) : [];
    const repaid = await repaidYearsOnFile(view, file);
    return {
      contract: { tractNumber, shares, feeWaiver, ...election },
      history: {
        tractNumber,
        producerIds: holdersOf({ shares }),
        years: historyYears.map((one) => ({ year: one, pounds: '' })),
      },
      repayment: { tractNumber, shares, ...(repaid.length > 0 && { years: repaid }) },
    };
  },
);

export type Quote = { readonly charges: Charges; readonly name: string } | { readonly refusal: Refusal };

/** What an election would cost, from a form that may be half filled in. */
export const quote = defineQuery(
  'dairy.quote',
  async (view, input: { year: number; details: unknown }): Promise<Quote> => {
    const parsed = electionSchema.safeParse(input.details);
    if (!parsed.success)
      return {
        refusal: {
          ...refusalsFrom(parsed.error)[0],
          message: 'Give the tract, percentage and level to see the premium.',
        },
      };
    const { file, parameters } = await loadFile(view, parsed.data.tractNumber);
    const waiver = file.contracts.find(({ year }) => year === input.year)?.details.waiver;
    const contract = { county: view.county, year: input.year, details: { ...parsed.data, waiver } };
    const quoted = attempt(() => {
      checkCover(contract, file, parameters);
      return { charges: chargesOf(contract, file, parameters), name: file.operation?.name ?? '' };
    });
    return 'result' in quoted ? quoted.result : quoted;
  },
);

/** A history or a repayment: what was entered, and what follows from it. */
export const workings = defineQuery('dairy.workings', async (view, { id }: { id: string }) => {
  const application = await view.get(applications, id);
  if (!application) return [];
  const worked =
    application.programId === HISTORY_ID
      ? await historySections(view, application as Application<History>)
      : await repaymentSections(view, application as Application<Repayment>);
  return [...(await detailSections(view, application)), ...worked];
});

export async function operationSearchEntries(view: View): Promise<SearchEntry[]> {
  return (await ownOperations(view)).map(({ name, tractNumber }) => ({
    group: 'Dairies',
    label: name,
    detail: `Dairy operation on tract ${tractNumber}`,
    link: { to: 'dairy-operation', id: tractNumber },
  }));
}

import type { ApplicationProgram } from '../../applications/program.ts';
import type { Application, Case } from '../../applications/records.ts';
import { defineSaveCommand } from '../../applications/save.ts';
import { groupBy } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { Refusal } from '../../kernel/refusal.ts';
import type { DefinedProgram } from '../../payments/defined-terms.ts';
import { grossOf, type Line, lines } from '../../payments/lines.ts';
import { loadRules, type Rules } from '../../payments/rules.ts';
import { loosely } from '../../payments/twins.ts';
import { loadProducers } from '../../producers/names.ts';
import type { Producer } from '../../producers/records.ts';
import { type Loaded, loadTable } from '../../tables/load-table.ts';
import { checkDetails, type Details, detailsSchema, FIELDS } from './application.ts';
import { type CaseFacts, calculateLine } from './calculate.ts';
import { type RateTable, rateTableOf } from './rates.ts';
import { PROGRAMS } from './terms.ts';

interface Facts {
  readonly rules: Rules;
  /** By program code. */
  readonly rates: ReadonlyMap<string, Loaded<RateTable>>;
  readonly producers: ReadonlyMap<string, Producer>;
  /** Amounts that were keyed and not marked as separate, by payee. */
  readonly keyed: ReadonlyMap<string, readonly Line[]>;
}

async function load(view: View, cases: readonly Case<Details>[]): Promise<Facts> {
  const rates = new Map<string, Loaded<RateTable>>();
  const byRate = cases.filter(({ details }) => details.items.some(({ amount }) => amount === null));
  for (const [code, own] of groupBy(byRate, ({ details }) => details.program))
    rates.set(code, await loadTable(view, rateTableOf(code), own));
  const producerIds = cases.map(({ details }) => details.producerId);
  const keyed = (await view.find(lines, 'payee', producerIds)).filter(
    (line) => !line.source && line.approvedOn && !line.isSeparate,
  );
  return {
    rules: await loadRules(view),
    rates,
    producers: await loadProducers(view, producerIds),
    keyed: groupBy(keyed, (line) => line.payeeId),
  };
}

function factsOf({ year, details }: Case<Details>, { rules, rates, producers }: Facts): CaseFacts {
  return {
    program: rules.program(details.program, year),
    rates: rates.get(details.program),
    producer: producers.get(details.producerId),
  };
}

function warningsOf(application: Application<Details>, facts: Facts): Refusal[] {
  const { year, details } = application;
  const { program, producer } = factsOf(application, facts);
  const warnings: Refusal[] = (facts.keyed.get(details.producerId) ?? [])
    .filter((line) => line.program === details.program && line.year === year)
    .map((line) => ({
      message: `${formatMoney(grossOf(line))} of ${year} ${line.program} was also entered for this producer with no application (${line.reference}).`,
      cure: 'Before approval, delete that amount or mark it as a separate payment.',
      link: { to: 'line', id: line.id },
    }));
  if (
    program.findings?.includes('citizenship') &&
    producer?.businessType === 'individual' &&
    !producer.citizenship
  ) {
    const message = `${program.code} pays only citizens and resident aliens, and this producer's citizenship is not on file.`;
    warnings.push({ message, link: { to: 'producer', id: producer.id } });
  }
  return warnings;
}

/** The one application of every program that is only terms: those shipped here, and any added in the app. */
export const otherPrograms: ApplicationProgram<Details, Facts> = {
  id: 'entered',
  name: 'Other program',
  noun: 'application',
  formNumber: '',
  summary: `${PROGRAMS.map(({ code }) => code).join(', ')} (gross as entered), and any added under Parameters`,
  // Programs are added in the app, so no fixed list could say in which years this is offered.
  programCodes: [],
  programCodesOf: ({ details }) => [details.program],
  keyFields: 3,
  fields: FIELDS,
  details: detailsSchema,
  referenceOf: ({ program, number }) => `${program} application ${number}`,
  // A spreadsheet turns 01 into 1. As a new application, it would be paid a second time.
  keyOf: ({ program, producerId, number }) => keyOf(program, producerId, loosely(number)),
  participantsOf: ({ producerId }) => [producerId],
  farmKeysOf: () => [],
  load,
  check: (application, facts) => checkDetails(application, factsOf(application, facts).program),
  warningsOf,
  calculate: (application, facts) => [calculateLine(application, factsOf(application, facts))],
};

export const saveOtherApplications = defineSaveCommand(otherPrograms);

/** The programs that take this application in a year, each with its rates. */
export const programsOffered = defineQuery('entered.programs', async (view, { year }: { year: number }) => {
  const programs: DefinedProgram[] = (await loadRules(view)).programsIn(year);
  const offered = [];
  for (const { code, name, grossFrom, findings = [] } of programs) {
    if (!grossFrom) continue;
    const rates =
      grossFrom === 'entered' ? [] : (await loadTable(view, rateTableOf(code), [{ year }])).rows({ year });
    offered.push({ code, name, grossFrom, findings, rates });
  }
  return offered;
});

import { approveApplications, recordSignatures } from '#shared/applications/life-cycle';
import { applicationList } from '#shared/applications/queries';
import { saveFarms } from '#shared/farms/save-farm';
import { allotFunds } from '#shared/finance/allot-funds';
import { certifyPayables, seenItemOf, signPayables } from '#shared/finance/certify-and-sign';
import { payableList } from '#shared/finance/queries';
import { fiscalYearOf } from '#shared/kernel/dates';
import { exceptionList } from '#shared/office/exception-work';
import { approveChange } from '#shared/office/review/decide';
import { setParameter } from '#shared/office/set-parameter';
import { definePrograms } from '#shared/payments/define-program';
import { enterGross } from '#shared/payments/enter-gross';
import { lines } from '#shared/payments/lines';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { saveOwnership } from '#shared/producers/save-ownership';
import { addProducers } from '#shared/producers/save-producer';
import { saveContracts } from '#shared/programs/arc-plc/area';
import { saveTableRows } from '#shared/tables/save-rows';
import { expectMoneyToBeSound } from './invariants.ts';

export const CLAY = '20027';
export const CLOUD = '20029';

/** Two people in each office: the director has every role, and the colleague signs. */
export const ROLES = {
  director: ['clerk', 'certifier', 'signer', 'director', 'administrator', 'state'],
  colleague: ['clerk', 'certifier', 'signer'],
};

/** `{ A: '0.6', B: '0.4' }` as a form's list of shares. */
export const sharesOf = (held) => Object.entries(held).map(([producerId, share]) => ({ producerId, share }));

export const ONLY_A = sharesOf({ A: '1' });

let lastTaxId = 100_000;

/**
 * One county's counter, on whatever runs its commands: a standalone office or a workstation.
 * `backend` has `run(request)` and `look(county, read)`; `calendar.today` is the business date.
 */
export class Desk {
  year = 2023;

  constructor(backend, county, userIds, calendar) {
    Object.assign(this, { backend, county, userIds, calendar });
  }

  attempt(command, input, who = 'director', resends = undefined) {
    return this.backend.run({
      name: command.name,
      input,
      resends,
      userId: this.userIds[who],
      county: this.county,
    });
  }

  /** Runs a command to its end: what it proposes, the colleague approves. Use `attempt` to leave it waiting. */
  async run(command, input, who) {
    const outcome = await this.attempt(command, input, who);
    if (outcome.status === 'refused')
      throw new Error(`${command.name} was refused: ${JSON.stringify(outcome.refusals)}`);
    const proposal = outcome.result?.proposal;
    if (proposal) await this.run(approveChange, proposal, who === 'colleague' ? 'director' : 'colleague');
    return outcome.result;
  }

  /** Proposes a change and has the colleague approve it. Either step may be refused. */
  async tryToEnact(command, input) {
    const outcome = await this.attempt(command, input);
    const proposal = outcome.result?.proposal;
    return proposal ? this.attempt(approveChange, proposal, 'colleague') : outcome;
  }

  async refusal(command, input, who) {
    const outcome = await this.attempt(command, input, who);
    if (outcome.status !== 'refused') throw new Error(`${command.name} was not refused`);
    return outcome.refusals[0];
  }

  ask(query, input = null) {
    return this.backend.look(this.county, (view) => query.run(view, input));
  }

  rows(table) {
    return this.backend.look(this.county, (view) => view.scan(table));
  }

  /** Adds a producer whose papers are in order, but for `paperwork`; null leaves out the eligibility record. */
  async producer(id, { type = 'individual', members, paperwork = {}, ...fields } = {}) {
    lastTaxId += 1;
    const taxId = String(lastTaxId).padStart(9, '0');
    await this.run(addProducers, { producers: [{ id, name: id, businessType: type, taxId, ...fields }] });
    if (paperwork) await this.paperwork(id, paperwork);
    if (members) await this.members(id, members);
  }

  async people(...ids) {
    for (const id of ids) await this.producer(id);
  }

  paperwork(producerId, differences = {}) {
    return this.run(saveEligibility, {
      records: [{ producerId, year: this.year, after: { ...ALL_IN_ORDER, ...differences } }],
    });
  }

  /** `{ A: '0.4', B: { share: '0.6', contribution: 'N' } }` */
  members(parentId, shares, more = {}) {
    const members = Object.entries(shares).map(([producerId, share]) => ({
      producerId,
      ...(typeof share === 'string' ? { share } : share),
    }));
    return this.run(saveOwnership, { records: [{ parentId, year: this.year, after: { members, ...more } }] });
  }

  /** A funded program with the checks of ARC-CO, no limit and no sequestration, but for `terms`. */
  async program({ code = 'TEST', funds = '100000000', ...terms } = {}) {
    await this.run(definePrograms, { programs: [{ code, year: this.year, like: 'ARC-CO', ...terms }] });
    if (funds) await this.allot(code, funds);
  }

  /** The input that puts rows in a reference table, for the desk's year but for `more`. */
  tableInput(table, rows, more = {}) {
    return { tableId: table.id, year: this.year, source: 'A notice', status: 'sourced', rows, ...more };
  }

  fillTable(table, rows, more) {
    return this.run(saveTableRows, this.tableInput(table, rows, more));
  }

  setParameter(id, value, year = this.year) {
    return this.run(setParameter, { id, year, value, status: 'assumed', source: 'A notice' });
  }

  allot(accountingCode, amount) {
    return this.run(allotFunds, { fiscalYear: fiscalYearOf(this.calendar.today), accountingCode, amount });
  }

  /** Enters a gross amount and returns its line. */
  async pay(payeeId, gross, more = {}) {
    const entry = {
      program: 'TEST',
      year: this.year,
      payeeId,
      reference: 'R1',
      gross: String(gross),
      ...more,
    };
    const { lineIds } = await this.run(enterGross, { lines: [entry] });
    return this.line(lineIds[0]);
  }

  line(lineOrId) {
    return this.backend.look(this.county, (view) => view.get(lines, lineOrId.id ?? lineOrId));
  }

  payables(state = 'submitted') {
    return this.ask(payableList, { state });
  }

  /** The amounts that wait to be certified. */
  async unsigned() {
    return (await this.payables()).map(({ amount }) => amount);
  }

  async certifyAll() {
    return this.run(certifyPayables, { items: (await this.payables('submitted')).map(seenItemOf) });
  }

  async signAll() {
    return this.run(signPayables, { items: (await this.payables('certified')).map(seenItemOf) }, 'colleague');
  }

  async certifyAndSign() {
    await this.certifyAll();
    await this.signAll();
  }

  /** Fails unless every money invariant holds of the records that this desk can see. */
  isSound() {
    return this.backend.look(this.county, expectMoneyToBeSound);
  }

  exceptions() {
    return this.ask(exceptionList, { closed: false });
  }

  farm(number, operatorId, fields = {}) {
    const land = {
      physicalCounty: this.county,
      farmlandAcres: '9000',
      croplandAcres: '8000',
      acreageReportedOn: `${this.year}-07-01`,
    };
    return this.run(saveFarms, {
      farms: [{ year: this.year, number, after: { operatorId, ...land, ...fields } }],
    });
  }

  /** Adds a farm and enrolls it. Each crop is ARC-CO corn, all the operator's, but for what it says. */
  async enroll(number, operatorId, crops, farmFields) {
    await this.farm(number, operatorId, farmFields);
    const usual = {
      crop: 'Corn',
      plcYield: '100',
      election: 'ARC-CO',
      shares: [{ producerId: operatorId, share: '1' }],
    };
    const after = { farmNumber: number, crops: crops.map((crop) => ({ ...usual, ...crop })) };
    return (await this.run(saveContracts, { applications: [{ year: this.year, after }] })).ids[0];
  }

  async contractItems(...states) {
    const contracts = await this.ask(applicationList, { year: this.year, programId: 'arc-plc' });
    return contracts
      .filter(({ state }) => states.includes(state))
      .map(({ id, version }) => ({ id, version }));
  }

  async approveAll() {
    const decision = { items: await this.contractItems('draft', 'signed'), on: this.calendar.today };
    await this.run(recordSignatures, decision);
    await this.run(approveApplications, decision);
  }
}

/** A line's reductions as `['A LIMIT 15000.00', ...]`. */
export function cuts(line) {
  return line.reductions.map(({ producerId, code, amount }) => `${producerId} ${code} ${amount}`);
}

export function createCalendar(today) {
  const calendar = { today, clock: () => new Date(`${calendar.today}T12:00`) };
  return calendar;
}

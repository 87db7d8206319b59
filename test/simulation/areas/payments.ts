import { indexBy } from '#shared/kernel/collections';
import { decimal, greater } from '#shared/kernel/money';
import { startDay } from '#shared/office/calendar';
import { adjustProgram, definePrograms } from '#shared/payments/define-program';
import { deleteGross, enterGross, reprocess } from '#shared/payments/enter-gross';
import { limitAccounts } from '#shared/payments/limit-accounts';
import { lines } from '#shared/payments/lines';
import { enteredPrograms } from '#shared/payments/programs';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { LIMIT_GROUP, PROGRAMS, YEAR as year } from '../setting.ts';

const [WHOLE, CENTS] = PROGRAMS;
const SHARED_TERMS = { year, like: 'ARC-CO', limitGroup: LIMIT_GROUP, limit: '1500' };

async function defineBoth(clerk) {
  const programs = [
    { ...SHARED_TERMS, code: WHOLE },
    { ...SHARED_TERMS, code: CENTS, unit: '0.01', sequestrationRate: '0.057' },
  ];
  await clerk.run(definePrograms, { programs });
  await clerk.run(adjustProgram, {
    code: CENTS,
    year,
    before: { funds: 'allocated' },
    after: { funds: 'obligated' },
  });
}

async function enter(clerk) {
  const { random } = clerk;
  const program = random.pick(PROGRAMS);
  const entries = (await clerk.producers(random.between(1, 2))).map(({ id }) => ({
    program,
    year,
    payeeId: id,
    reference: random.pick(['R1', 'R1', 'R2']),
    commodity: random.pick(['', '', 'Corn']),
    gross: clerk.dollars(50, 900) + (program === CENTS ? `.${random.between(10, 99)}` : ''),
  }));
  await clerk.attempt(enterGross, { lines: entries });
}

async function correct(clerk) {
  const line = await clerk.any(lines, ({ source, approvedOn }) => !source && approvedOn);
  if (!line) return;
  const { id, program, payeeId, reference, commodity, gross: before } = line;
  const entry = {
    program,
    year: line.year,
    payeeId,
    reference,
    commodity,
    before,
    gross: clerk.dollars(0, 700),
  };
  if (clerk.random.chance(0.2)) await clerk.attempt(deleteGross, { lineIds: [id] });
  else await clerk.attempt(enterGross, { lines: [entry] });
}

async function transfer(clerk) {
  const overpaid = await clerk.some(lines, 2, ({ overpayment }) => overpayment);
  const items = overpaid.map(({ id, overpayment }) => ({ lineId: id, amount: overpayment.amount }));
  if (items.length > 0) await clerk.attempt(transferOverpayments, { items });
}

function changeLimit(clerk) {
  const limit = clerk.random.pick(['900', '1500', '2500']);
  return clerk.tryToEnact(definePrograms, { programs: [{ ...SHARED_TERMS, code: WHOLE, limit }] });
}

async function changeTerms(clerk) {
  const before = await clerk.any(enteredPrograms, ({ code }) => PROGRAMS.includes(code));
  const after = clerk.random.pick([
    { factor: clerk.random.pick(['1', '0.8']) },
    { factorStage: clerk.random.pick(['before limit', 'after limit']) },
    { holdWorkdays: clerk.random.pick([2, 10]) },
  ]);
  await clerk.tryToEnact(adjustProgram, { code: before.code, year: before.year, before, after });
}

/** Once every office has started its day, no line is stale: working all of them out again moves no money. */
async function nothingIsStale(world) {
  const loadLines = () => world.hub.look((view) => view.scan(lines));
  await world.inEachOffice((clerk) => clerk.run(startDay, {}));
  const before = indexBy(await loadLines(), ({ id }) => id);
  await world.inEachOffice((clerk) => clerk.run(reprocess, {}));
  return (await loadLines())
    .filter(({ id, earned }) => before.get(id).earned !== earned)
    .map(({ id, earned }) => `Line ${id} stood at ${before.get(id).earned}, but works out to ${earned}.`);
}

/** The check of limits excuses a line that cannot be calculated, which is sound only if it is paid no more (PAY-28). */
function frozenLinesGainNothing({ commits }) {
  return commits.flatMap(({ changes, envelope }) =>
    changes
      .filter(({ table, before, after }) => table === lines && before?.problem && after?.problem)
      .filter(
        ({ before, after }) =>
          decimal(after.earned).gt(before.earned) ||
          decimal(after.settled).gt(greater(decimal(before.settled), decimal(before.earned))),
      )
      .map(({ key }) => `${envelope.name} paid more on line ${key}, which cannot be calculated.`),
  );
}

export const area = {
  order: 10,
  setUp: (world) => world.inEachOffice((clerk, position) => position === 0 && defineBoth(clerk)),
  actions: [
    { weight: 16, run: enter },
    { weight: 8, run: correct },
    { weight: 4, run: transfer },
    { weight: 1, run: (clerk) => clerk.attempt(reprocess, {}) },
    { weight: 2, run: changeLimit },
    { weight: 1, run: changeTerms },
  ],
  invariants: [frozenLinesGainNothing],
  finish: nothingIsStale,
  async reached({ view }) {
    const all = await view.scan(lines);
    const count = (test) => all.filter(test).length;
    const isShared = ({ entries }) => new Set(entries.map(({ county }) => county)).size > 1;
    return {
      'lines cut by a limit': count(({ reductions }) => reductions.some(({ code }) => code === 'LIMIT')),
      'lines waiting for funds': count(({ state }) => state === 'no funds'),
      'lines overpaid': count(({ state }) => state === 'overpaid'),
      'limits used by several counties': (await view.scan(limitAccounts)).filter(isShared).length,
    };
  },
};

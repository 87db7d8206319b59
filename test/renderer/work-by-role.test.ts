import { expect, test } from 'vitest';
import { catalog } from '#shared/catalog';
import { isOffered, isTaskFor, offeredEntries } from '../../renderer/ui/work-by-role.ts';

/** The commands that a screen, or a record opened from it, runs. A name that ends in a dot is a whole area. */
const COMMANDS_ON = {
  'program-hub': [
    'applications.',
    'closedYear.',
    'arc-plc.',
    'dcp.',
    'nap.',
    'cfap.',
    'dairy.',
    'tap.',
    'hip.',
    'tip.',
  ],
  loans: ['loans.', 'ldps.'],
  conservation: ['conservation.'],
  readiness: ['reviews.'],
  imports: ['imports.'],
  rollover: ['subsidiary.rollOver'],
  certify: ['payables.certify'],
  sign: ['payables.sign'],
  release: ['disbursements.release'],
  runs: ['disbursements.'],
  reissues: ['disbursements.reissue'],
  reconcile: ['disbursements.reconcile'],
  late: ['payables.payInterest', 'payables.correctDueDate'],
  payees: ['payees.'],
  bank: ['bank.'],
  debts: ['debts.'],
  'debt-letters': ['debts.sendLetters'],
  referrals: ['debts.refer'],
  'interest-rates': ['interestRates.'],
  receipts: ['receipts.', 'deposits.'],
  overpayments: ['overpayments.'],
  funds: ['funds.'],
  'end-of-day': ['books.endDay'],
  'year-end': ['books.closeYear'],
  batches: ['accounts.'],
  'to-pay': ['accounts.payVouchers'],
  workstations: ['workstations.'],
  backups: ['disbursement.'],
  staff: ['staff.save', 'office.addClosure'],
};

const as = (...roles) => ({ roles });

test.each(Object.entries(COMMANDS_ON))(
  '%s is offered to every role that may run its commands',
  (screen, names) => {
    const roles = [...catalog.commands.values()]
      .filter((command) => names.some((name) => command.name.startsWith(name)))
      .flatMap((command) => command.roles);
    expect(roles).not.toEqual([]);
    expect(roles.filter((role) => !isOffered(screen, as(role)))).toEqual([]);
  },
);

test('an entry opens the first screen that is the work of the role, or is left out', () => {
  const menu = [
    { label: 'Producers', link: { to: 'producers' } },
    { label: 'Sign', link: { to: 'sign' }, also: ['signed'] },
    { label: 'Pay out', link: { to: 'release' }, also: ['runs', 'payee'] },
  ];
  const screensFor = (role) => offeredEntries(menu, as(role)).map(({ link }) => link.to);
  expect(screensFor('signer')).toEqual(['producers', 'sign', 'release']);
  expect(screensFor('auditor')).toEqual(['producers', 'runs']);
  expect(screensFor('certifier')).toEqual(['producers']);
});

test('Today gives a task to the roles that can clear it, and none to the auditor', () => {
  const tasks = [
    { id: 'exceptions', link: { to: 'exceptions' } },
    { id: 'certify', link: { to: 'certify' } },
    { id: 'applications-signed', link: { to: 'open-applications' } },
    { id: 'nap-drafts-2023', link: { to: 'nap-coverages' } },
  ];
  const idsFor = (role) => tasks.filter((task) => isTaskFor(task, as(role))).map(({ id }) => id);
  expect(idsFor('certifier')).toEqual(['exceptions', 'certify']);
  expect(idsFor('clerk')).toEqual(['exceptions', 'nap-drafts-2023']);
  expect(idsFor('auditor')).toEqual([]);
});

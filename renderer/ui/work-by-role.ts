import { type Actor, type Role, WORKING_ROLES } from '#shared/kernel/staff';
import type { Task } from '#shared/office/tasks';
import { AUDIT_ROLES } from '#shared/sync/protocol';
import type { MenuEntry } from './feature.ts';

type Audiences = Readonly<Record<string, readonly Role[]>>;

const CASEWORK: readonly Role[] = ['clerk', 'director'];
const VOUCHERS: readonly Role[] = [...CASEWORK, 'signer'];

/** Screens of records, by who keeps them. The auditor reads them all. */
const RECORDS: Audiences = {
  readiness: CASEWORK,
  imports: CASEWORK,
  'county-requests': CASEWORK,
  'program-hub': [...CASEWORK, 'state'],
  loans: CASEWORK,
  conservation: [...CASEWORK, 'state'],
  runs: [...VOUCHERS, 'administrator'],
  register: VOUCHERS,
  outstanding: VOUCHERS,
  late: CASEWORK,
  payees: VOUCHERS,
  bank: ['director'],
  blocked: [...CASEWORK, 'certifier'],
  limits: [...VOUCHERS, 'certifier', 'state'],
  'what-if': CASEWORK,
  debts: CASEWORK,
  'interest-rates': [...CASEWORK, 'state'],
  receipts: CASEWORK,
  overpayments: CASEWORK,
  funds: [...CASEWORK, 'state'],
  ledger: CASEWORK,
  batches: [...VOUCHERS, 'state'],
  audit: AUDIT_ROLES,
  workstations: ['administrator'],
  staff: ['director', 'administrator'],
};

/** Screens that are only for doing something, by who may do it. */
const WORKBENCHES: Audiences = {
  rollover: ['director'],
  certify: ['certifier'],
  sign: ['signer'],
  release: ['signer'],
  reissues: ['signer'],
  reconcile: ['clerk'],
  'debt-letters': ['clerk'],
  referrals: ['director'],
  'start-of-day': WORKING_ROLES,
  'end-of-day': WORKING_ROLES,
  'year-end': ['director'],
  'to-pay': VOUCHERS,
  backups: ['administrator'],
};

/** Today's tasks, by who clears them. Any other is for those who work on its screen, or else it is casework. */
const TASKS: Audiences = {
  exceptions: WORKING_ROLES,
  hold: ['signer', 'director', 'administrator'],
  'changes-to-review': ['signer', 'director', 'state'],
  'applications-draft': ['clerk'],
  'applications-signed': ['director'],
  reconstitutions: ['director'],
  'closed-year': [...CASEWORK, 'state'],
  'tap-spot-checks': ['director', 'state'],
  'batches-submitted': ['signer', 'director', 'state'],
  'batches-suspended': ['clerk', 'state'],
  'vouchers-changed': ['signer', 'director'],
  stops: ['signer', 'director'],
};

function holdsAny({ roles }: Pick<Actor, 'roles'>, wanted: readonly Role[]): boolean {
  return wanted.some((role) => roles.includes(role));
}

function audienceOf(screen: string): readonly Role[] | undefined {
  const keepers = RECORDS[screen];
  return keepers ? [...keepers, 'auditor'] : WORKBENCHES[screen];
}

/**
 * Whether menus and tabs lead this person to a screen. One that is not listed above is for everyone. This only
 * tidies: a link still opens any screen, and each command checks its own roles.
 */
export function isOffered(screen: string, actor: Pick<Actor, 'roles'>): boolean {
  const audience = audienceOf(screen);
  return !audience || holdsAny(actor, audience);
}

/** An entry opens the first of its screens that is this person's work, and is left out if none is. */
export function offeredEntries(menu: readonly MenuEntry[], actor: Pick<Actor, 'roles'>): MenuEntry[] {
  return menu.flatMap((entry) => {
    if (isOffered(entry.link.to, actor)) return entry;
    const to = entry.also?.find((screen) => holdsAny(actor, audienceOf(screen) ?? []));
    return to ? { ...entry, link: { to } } : [];
  });
}

export function isTaskFor({ id, link }: Pick<Task, 'id' | 'link'>, actor: Pick<Actor, 'roles'>): boolean {
  return holdsAny(actor, TASKS[id] ?? WORKBENCHES[link.to] ?? RECORDS[link.to] ?? CASEWORK);
}

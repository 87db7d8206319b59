import type { Role } from '../kernel/staff.ts';

export const DEMO_YEAR = 2023;
export const CLAY = '20027';
export const CLOUD = '20029';

/** The counties are real neighbors, so FSA's own workbooks can be imported. Everyone in them is made up. */
export const COUNTIES = [
  { county: CLAY, name: 'Clay County' },
  { county: CLOUD, name: 'Cloud County' },
] as const;

export type Post = 'clerk' | 'signer' | 'director' | 'auditor';

export const ROLES_OF_POST: Readonly<Record<Post, readonly Role[]>> = {
  clerk: ['clerk', 'certifier'],
  signer: ['clerk', 'signer'],
  director: ['clerk', 'certifier', 'signer', 'director', 'administrator', 'state'],
  auditor: ['auditor'],
};

export const STAFF: Readonly<Record<string, Readonly<Record<Post, string>>>> = {
  [CLAY]: {
    clerk: 'Casey Countertop',
    signer: 'Sid Inkwell',
    director: 'Dana Deskblotter',
    auditor: 'Audrey Tickmark',
  },
  [CLOUD]: {
    clerk: 'Cora Paperclip',
    signer: 'Sam Rubberstamp',
    director: 'Drew Doorplate',
    auditor: 'Arlo Footnote',
  },
};

import { IconAdjustments, IconAlertTriangle, IconIdBadge2, IconRefresh } from '@tabler/icons-react';
import type { Feature } from '../../ui/feature.ts';
import { Audit } from './Audit.tsx';
import { Backups } from './Backups.tsx';
import { Exceptions } from './Exceptions.tsx';
import { closureForm, employeeForm, holdForm, releaseForm, revocationForm } from './forms.ts';
import { Staff } from './Staff.tsx';
import { Sync } from './Sync.tsx';
import { Workstations } from './Workstations.tsx';

const group = 'Office';

export const officeFeature: Feature = {
  screens: {
    exceptions: Exceptions,
    sync: Sync,
    workstations: Workstations,
    backups: Backups,
    audit: Audit,
    staff: Staff,
  },
  menu: [
    {
      group,
      label: 'Exceptions',
      icon: IconAlertTriangle,
      link: { to: 'exceptions' },
      tasks: ['exceptions'],
    },
    {
      group,
      label: 'Sync and audit',
      icon: IconRefresh,
      link: { to: 'sync' },
      also: ['workstations', 'backups', 'audit'],
      tasks: ['hold'],
    },
    { group, label: 'Staff and calendar', icon: IconIdBadge2, link: { to: 'staff' } },
    {
      group,
      label: 'Parameters',
      icon: IconAdjustments,
      link: { to: 'parameters' },
      also: ['programs', 'tables', 'table', 'table-import', 'proposals', 'proposal'],
      tasks: ['changes-to-review'],
    },
  ],
  forms: [employeeForm, revocationForm, holdForm, releaseForm, closureForm],
};

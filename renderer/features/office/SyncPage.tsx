import type { ComponentProps, ReactElement } from 'react';
import type { Page } from '../../ui/layout.tsx';
import { TabPage, type Tabs } from '../../ui/ScreenTabs.tsx';

export const SYNC_TABS: Tabs = {
  sync: 'Transmissions',
  workstations: 'Workstations',
  backups: 'Backups',
  audit: 'Audit trail',
};

/** The frame of the screens about the center. */
export function SyncPage(page: ComponentProps<typeof Page>): ReactElement {
  return <TabPage tabs={SYNC_TABS} fills={false} {...page} />;
}

import type { JSX } from "preact";
import { RootPage } from "../demo/root-page.tsx";
import { OperatorPage } from "../operator/operator.tsx";
import { Entrance } from "../sign-in/entrance.tsx";
import { InvitationPage } from "../sign-in/invitation.tsx";
import { RecoveryPage } from "../sign-in/recovery.tsx";
import { currentPage, INVITATION_PAGE, OPERATOR_PAGE, OWN_ACCOUNT_PAGE, RECOVERY_PAGE } from "./addresses.ts";
import { OwnAccountPage } from "./own-account.tsx";

const PAGES: Record<string, () => JSX.Element> = {
  "": RootPage,
  [INVITATION_PAGE]: InvitationPage,
  [RECOVERY_PAGE]: RecoveryPage,
  [OWN_ACCOUNT_PAGE]: OwnAccountPage,
  [OPERATOR_PAGE]: OperatorPage,
};

/** The pages that belong to no centre. */
export function AccountPages(): JSX.Element {
  const Page = PAGES[currentPage()] ?? Entrance;
  return <Page />;
}

export const COOKIE_PREFIX = "leitfeuer";
export const ACCOUNT_COOKIE = `${COOKIE_PREFIX}.session_token`;
export const CHALLENGE_COOKIE = `${COOKIE_PREFIX}.two_factor`;

export const COOKIE_ATTRIBUTES = { path: "/api/v1", httpOnly: true, sameSite: "Strict" } as const;

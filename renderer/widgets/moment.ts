const FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** An ISO 8601 time as "1 Jun 2025, 09:30", on this machine's clock. */
export const moment = (iso: string): string => FORMAT.format(new Date(iso));

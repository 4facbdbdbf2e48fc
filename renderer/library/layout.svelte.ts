/** What the grid and the status bar share with the commands. */
export const layout = $state({
  columns: 1,
  /** Whole rows in view. */
  rows: 1,
  /** What undo or redo last did. */
  news: '',
});

/** A path's last step, with either kind of slash, since a set may have been written on another system. */
export const fileNameOf = (path: string): string => path.replace(/^.*[/\\]/, '');

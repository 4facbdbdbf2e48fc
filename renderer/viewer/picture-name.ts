import type { Picture } from '../../shared/catalog.ts';

export const pictureName = ({ title, identifier, file }: Picture): string => title || identifier || file;

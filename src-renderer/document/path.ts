export * from '../../shared/scenario/path.ts';

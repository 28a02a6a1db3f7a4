export * from '../../shared/scenario/schema-nodes.ts';

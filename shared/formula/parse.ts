import { LIMITS } from '../limits.ts';
import { refuse, Refusal, type Outcome } from '../problems.ts';
import { quote, suggestion } from '../wording.ts';
import { ARITY, COMPARISONS, type Expression, type Operation } from './expression.ts';

// A general JavaScript-expression parser reads -a^2 as (-a)^2, so this grammar is parsed directly:
//   comparison = sum [("<" | "<=" | ">" | ">=" | "==" | "!=") sum]
//   sum = product {("+" | "-") product}      product = signed {("*" | "/") signed}
//   signed = ("-" | "+") signed | atom ["^" signed]
//   atom = number | name | name "(" comparison {"," comparison} ")" | "(" comparison ")"

const FUNCTIONS: readonly Operation[] = ['exp', 'log', 'sqrt', 'abs', 'sin', 'cos', 'tanh', 'min', 'max', 'if'];
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|[<>=!]=|\S/gu;

const apply = (operation: Operation, ...operands: Expression[]): Expression => ({
  kind: 'operation',
  operation,
  operands,
});

class Parser {
  private readonly tokens: RegExpExecArray[];
  private readonly variables: readonly string[];
  private position = 0;
  private depth = 0;

  constructor(text: string, variables: readonly string[]) {
    this.tokens = [...text.replaceAll('−', '-').matchAll(TOKEN)];
    this.variables = variables;
  }

  whole(): Expression {
    const expression = this.comparison();
    if (this.position < this.tokens.length) this.expected('an operator such as + or *');
    return expression;
  }

  private expected(what: string): never {
    const token = this.tokens.at(this.position);
    if (!token) refuse('', `The formula ends where ${what} is needed.`);
    refuse('', `The formula has ${quote(token[0])} at character ${token.index + 1}, where ${what} is needed.`);
  }

  private take<T extends string>(choices: readonly T[]): T | undefined {
    const found = choices.find((choice) => choice === this.tokens.at(this.position)?.[0]);
    if (found) this.position++;
    return found;
  }

  private comparison(): Expression {
    const left = this.sum();
    const operation = this.take(COMPARISONS);
    if (!operation) return left;
    const right = this.sum();
    if (this.take(COMPARISONS)) refuse('', 'Comparisons cannot be chained. Write a < x < b as (a < x) * (x < b).');
    return apply(operation, left, right);
  }

  private chain(operators: readonly Operation[], operand: () => Expression): Expression {
    let left = operand();
    for (let operation = this.take(operators); operation; operation = this.take(operators)) {
      left = apply(operation, left, operand());
    }
    return left;
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
  }

  private signed(): Expression {
    if (++this.depth > LIMITS.formulaDepth) refuse('', `The formula is nested more than ${LIMITS.formulaDepth} deep.`);
    const sign = this.take(['-', '+']);
    let expression = sign ? this.signed() : this.atom();
    if (sign === '-') expression = apply('negate', expression);
    if (!sign && this.take(['^'])) expression = apply('^', expression, this.signed());
    this.depth--;
    return expression;
  }

  private atom(): Expression {
    if (this.take(['('])) return this.closed(this.comparison());
    const text = this.tokens.at(this.position)?.[0] ?? '';
    if (!/^(\.?\d|[\p{L}_])/u.test(text)) this.expected('a number or a name');
    this.position++;
    if (/^[.\d]/.test(text)) return { kind: 'number', value: Number(text) };
    if (this.take(['('])) return this.call(text);
    if (this.variables.includes(text)) return { kind: 'variable', name: text };
    if (text === 'pi') return { kind: 'number', value: Math.PI };
    refuse('', `The formula uses the unknown name ${quote(text)}. ${suggestion(text, [...this.variables, 'pi'])}`);
  }

  private closed<T>(inside: T): T {
    if (!this.take([')'])) this.expected('")"');
    return inside;
  }

  private call(name: string): Expression {
    const operation = FUNCTIONS.find((known) => known === name);
    if (!operation) refuse('', `The formula uses the unknown function ${quote(name)}. ${suggestion(name, FUNCTIONS)}`);
    const operands = [this.comparison()];
    while (this.take([','])) operands.push(this.comparison());
    this.closed(operands);
    if ((operation === 'min' || operation === 'max') && operands.length > 2) {
      return operands.reduce((left, right) => apply(operation, left, right));
    }
    if (operands.length !== ARITY[operation]) {
      refuse(
        '',
        `${name}() takes ${ARITY[operation]} argument${ARITY[operation] > 1 ? 's' : ''}, not ${operands.length}.`,
      );
    }
    return apply(operation, ...operands);
  }
}

export function parseFormula(text: string, variables: readonly string[]): Outcome<Expression> {
  try {
    if (text.length > LIMITS.formulaLength)
      refuse('', `The formula is longer than ${LIMITS.formulaLength} characters.`);
    return { ok: true, value: new Parser(text, variables).whole() };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, problems: error.problems };
    throw error;
  }
}

package dev.fettle.fuzzy;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** A parameter of a term: a number, or arithmetic on the block's inputs. */
public sealed interface Expression {
  /** The value, given the block's inputs in their order. */
  double value(double[] inputs);

  /** The indices of the inputs that it reads. */
  IntStream inputs();

  /** A number. */
  record Literal(double number) implements Expression {
    @Override
    public double value(double[] inputs) {
      return number;
    }

    @Override
    public IntStream inputs() {
      return IntStream.empty();
    }
  }

  /** The value of an input. */
  record InputValue(int index) implements Expression {
    @Override
    public double value(double[] inputs) {
      return inputs[index];
    }

    @Override
    public IntStream inputs() {
      return IntStream.of(index);
    }
  }

  /** A function of one value. */
  record Unary(DoubleUnaryOperator function, Expression operand) implements Expression {
    @Override
    public double value(double[] inputs) {
      return function.applyAsDouble(operand.value(inputs));
    }

    @Override
    public IntStream inputs() {
      return operand.inputs();
    }
  }

  /** One of {@code + - * / ^ %}. */
  record Binary(char operator, Expression left, Expression right) implements Expression {
    @Override
    public double value(double[] inputs) {
      double a = left.value(inputs);
      double b = right.value(inputs);
      return switch (operator) {
        case '+' -> a + b;
        case '-' -> a - b;
        case '*' -> a * b;
        case '/' -> a / b;
        case '^' -> FastMath.pow(a, b);
        default -> a % b;
      };
    }

    @Override
    public IntStream inputs() {
      return IntStream.concat(left.inputs(), right.inputs());
    }
  }
}

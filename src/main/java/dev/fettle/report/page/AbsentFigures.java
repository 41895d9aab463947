package dev.fettle.report.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import dev.fettle.result.figures.Estimated;
import java.util.List;

/** Makes Jackson write a record's {@link Estimated#ABSENT} figure as null, and keep its key. */
final class AbsentFigures extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  @Override
  public List<BeanPropertyWriter> changeProperties(
      SerializationConfig config, BeanDescription type, List<BeanPropertyWriter> properties) {
    properties.replaceAll(
        property ->
            property.getType().hasRawClass(Estimated.class)
                ? new FigureWriter(property)
                : property);
    return properties;
  }

  private static final class FigureWriter extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    FigureWriter(BeanPropertyWriter property) {
      super(property);
    }

    @Override
    public void serializeAsField(Object owner, JsonGenerator json, SerializerProvider provider)
        throws Exception {
      if (get(owner) instanceof Estimated figure && figure.isAbsent()) {
        json.writeNullField(getName());
      } else {
        super.serializeAsField(owner, json, provider);
      }
    }
  }
}

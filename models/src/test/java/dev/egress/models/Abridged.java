package dev.egress.models;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Marks a class whose properties are too slow for every build. Each then runs only the first fifth of its seeded tries, unless
 * the system property {@code tests.thorough} is set, as it is in CI.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@AddLifecycleHook(value = Abridged.Hook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public @interface Abridged {
    final class Hook implements AroundPropertyHook {
        private static final int LEAST_TRIES = 4;

        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
                throws Throwable {
            if (!Boolean.getBoolean("tests.thorough")) {
                context.attributes()
                        .tries()
                        .ifPresent(tries ->
                                context.attributes().setTries(Math.min(tries, Math.max(LEAST_TRIES, tries / 5))));
            }
            return property.execute();
        }
    }
}

package dev.egress.plugin;

/** A {@link Problem} that is told its name and its types once. */
public abstract class AbstractProblem<I, P> implements Problem<I, P> {
    private final String name;
    private final String description;
    private final Class<I> instanceType;
    private final Class<P> planType;

    protected AbstractProblem(String name, String description, Class<I> instanceType, Class<P> planType) {
        this.name = name;
        this.description = description;
        this.instanceType = instanceType;
        this.planType = planType;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Class<I> instanceType() {
        return instanceType;
    }

    @Override
    public Class<P> planType() {
        return planType;
    }
}

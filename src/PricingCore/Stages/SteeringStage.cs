using Kerbside.Pricing.Partitions;

namespace Kerbside.Pricing.Stages;

/// <summary>Gives every vertex a leader, and raises the demand rates until drivers prefer their leaders.</summary>
internal sealed class SteeringStage(PricingInputs inputs, IPartitioner partitioner, ISteering steering)
{
    /// <summary>Steers from every vertex.</summary>
    public SteeringStage(PricingInputs inputs, IPartitioner partitioner)
        : this(inputs, partitioner, new Steering(inputs.Plan.Tree, inputs.Plan.StepMicrometres)) { }

    public void Run(RateTable rates)
    {
        rates.ClearSteering();
        if (inputs.FreeInAll == 0)
            return;

        partitioner.Partition(inputs.FreeBays, rates.Leaders);
        steering.Raise(rates.Leaders, rates.Steered);
        rates.HasLeaders = true;
    }
}

using Kerbside.Pricing.Partitions;

namespace Kerbside.Pricing.Stages;

/// <summary>Gives every vertex a leader, and raises the demand rates until every vertex prefers its leader.</summary>
internal sealed class SteeringStage(PricingInputs inputs, IPartitioner partitioner)
{
    private readonly Steering _steering = new(inputs.Plan.Tree, inputs.Plan.StepMicrometres);

    public void Run(RateTable rates)
    {
        rates.ClearSteering();
        if (inputs.FreeInAll == 0)
            return;

        partitioner.Partition(inputs.FreeBays, rates.Leaders);
        _steering.Raise(rates.Leaders, rates.Steered);
        rates.HasLeaders = true;
    }
}
